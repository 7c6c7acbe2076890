# Model-written translation of ../en/location.ftl. No native speaker has reviewed it.

fix-decimal = Grados
fix-dms = DMS
fix-utm = UTM
fix-altitude = Altitud s. n. m.
fix-speed = Velocidad
fix-course = Rumbo
fix-dops = HDOP / VDOP / PDOP
fix-error = Error horizontal
fix-vertical-error = Error vertical
fix-from-hdop = aprox. { $error }, según HDOP
fix-method = Obtenida
fix-time = Hora
fix-rollover = ¿Rollover de semana? Sería
fix-age = Edad
fix-none = Sin posición

method-autonomous = Por satélite
method-differential = Con correcciones
method-precise = Con el servicio de precisión
method-rtk_float = RTK, flotante
method-rtk_fixed = RTK, fija
method-dead_reckoning = Por estima
method-manual = A mano
method-simulated = Simulada
method-assisted = Por satélite, asistida
method-network = Por la red

start-cold = En frío
start-warm = En templado
start-hot = En caliente
first-fix-after = Primera posición tras { $seconds } s

system-gps = GPS
system-glonass = GLONASS
system-galileo = Galileo
system-beidou = BeiDou
system-qzss = QZSS
system-navic = NavIC
system-sbas = SBAS
sky-satellite = Satélite
sky-system = Sistema
sky-elevation = Elevación
sky-azimuth = Azimut
sky-cn0 = C/N0
sky-used = Usado
spread-summary = CEP { $cep } m, 95 % dentro de { $most } m; posiciones: { $fixes }

obstacle-no_data = No llegan datos
    .advice = Revise el cable y el puerto. Algunos módems solo envían posiciones con una antena conectada.
obstacle-antenna_open = La antena no está conectada
    .advice = Revise su conector y su cable.
obstacle-antenna_shorted = La antena está en cortocircuito
    .advice = Busque un cable aplastado, o una antena pasiva en un puerto con alimentación.
obstacle-jammed = Hay interferencias en las señales
    .advice = Aleje la antena de transmisores, cables USB 3 y fuentes de alimentación conmutadas.
obstacle-no_satellites = No se recibe ningún satélite
    .advice = Compruebe que la antena esté en el puerto GNSS y tenga alimentación, y colóquela con vista al cielo.
obstacle-weak_signals = Las señales son demasiado débiles
    .advice = La primera posición necesita cuatro satélites con unos 28 dB-Hz o más. Saque la antena al exterior.
obstacle-acquiring = Leyendo las órbitas de los satélites
    .advice = Las señales son buenas. Tras un arranque en frío, esto tarda cerca de medio minuto.
obstacle-searching = Buscando satélites
    .advice = Esta fuente no indica qué recibe. Coloque la antena con vista al cielo y espere un minuto.

device-starting = Iniciando
device-ready = Sin datos
device-active = Activa
device-away = Ausente
device-finished = Finalizada
device-error = Error
data-quality-unknown = Desconocidos
data-quality-loss = Perdidos
data-quality-partial = Parciales
data-quality-normal = Normales
source-changed = Fuente: { $device }. Datos: { $quality }.
sentence-counts = Sentencias: { $sentences }; dañadas: { $damaged }

gnss-unsupported = No se conoce ninguna forma de usar un receptor de satélites en el { $modem }.
    .advice = Use un receptor independiente junto a él.
gnss-refused = El módem no inició su receptor de satélites.
    .advice = Algunas variantes de un modelo no lo tienen. Un receptor independiente funciona junto a cualquier módem.
gnss-no-fix = Sin posición. { $cause }.
gnss-inaccurate = Ninguna posición alcanzó la precisión pedida.
gnss-bad-accuracy = debe ser de 0.1 a 1000000 metros
gnss-no-restart = No se conoce ningún comando para un arranque de tipo «{ $start }» de este receptor.
gnss-restart-ignored = El receptor no se ha reiniciado.
gnss-no-settings = Solo el receptor del ME3630 tiene ajustes que se puedan cambiar aquí.
gnss-not-receiver = Esto solo funciona con un receptor independiente.
    .advice = Elija uno como fuente o indique su puerto con --receiver.
receiver-mute = No llegan sentencias NMEA de { $port }.
    .advice = Compruebe que el receptor tenga alimentación, que su TX vaya al RX del adaptador y que esté configurado para enviar NMEA.
receiver-unknown = El receptor no responde como uno de MediaTek o Quectel, así que no se conoce un comando para reiniciarlo.
last-fix-none = Aún no se ha guardado ninguna posición.
last-fix-forgotten = Se eliminó la última posición conocida.
serve-failed = No se puede escuchar en el puerto { $port }: { $cause }
stream-no-json = Las sentencias no tienen formato JSON.
    .advice = Use gnss track --json.
script-degrees = grados de -{ $most } a { $most }
model-l76 = Quectel L76, un receptor independiente

report-antenna = Antena
report-jamming = Interferencia
report-datum = Datum
report-error = Error (horizontal, vertical)
report-ecef = Posición ECEF
report-ecef-velocity = Velocidad ECEF
report-velocity = Velocidad (norte, este, abajo)
report-odometer = Odómetro
report-return-link = Mensaje de retorno
report-fence = Geocerca
report-integrity = Integridad
report-text = Texto
report-engine-event = Último evento
report-engine-error = Último error
antenna-ok = Conectada
antenna-open = Circuito abierto
antenna-short = En cortocircuito
jamming-none = Ninguna
jamming-warning = Advertencia
jamming-critical = Crítica
fence-entered = Entró en la geocerca { $fence }
fence-left = Salió de la geocerca { $fence }
fence-summary = Geocerca { $values }{ $state ->
        [inside] {" "}(dentro)
        [outside] {" "}(fuera)
       *[unknown] {""}
    }
integrity-suspect = El satélite { $number } puede tener un error de { $bias } m
integrity-sound = Ningún satélite es sospechoso

engine-event = Evento
    .code-8 = Sesión completada
    .code-16 = Sesión finalizada
    .code-32 = Sesión iniciada
    .code-64 = Llamando al servidor
    .code-128 = Conectado al servidor
    .code-256 = No se pudo llegar al servidor
    .code-512 = Fin de la conexión al servidor
    .code-16384 = Receptor encendido
    .code-32768 = Receptor apagado
engine-error = Error
    .code-0 = Acceso denegado
    .code-1 = Respuesta incorrecta de la red
    .code-2 = Ocupado
    .code-3 = Cancelado
    .code-4 = Conexión interrumpida
    .code-5 = Aún en curso
    .code-6 = Error fatal
    .code-7 = Error general
    .code-8 = Dirección de servidor errónea
    .code-9 = Señal de satélites insuficiente
    .code-10 = Categoría no válida
    .code-11 = Parámetro no válido
    .code-12 = Red inaccesible
    .code-13 = No autenticado
    .code-14 = No conectado
    .code-15 = Solicitud interrumpida
    .code-16 = Inténtelo de nuevo
    .code-17 = Sin memoria
    .code-18 = Tiempo agotado
    .code-19 = La radio está apagada

engine-mode = Modo
engine-mode-standalone = Autónomo
engine-mode-ms-based = MS-based
engine-mode-ms-assisted = MS-assisted
engine-accuracy = Precisión
engine-performance = Rendimiento
engine-sentences = Sentencias
sentence-gga = GGA
sentence-rmc = RMC
sentence-gsv = GSV
sentence-gsa = GSA
sentence-vtg = VTG

module-l26 = L26
module-l70 = L70
module-l76 = L76
module-l76-l = L76-L
module-l80 = L80
module-l86 = L86
pq-baud = Velocidad de la línea serie
    .values = VELOCIDAD
pq-epe = Error estimado
pq-1pps = Pulso por segundo
    .values = TIPO ANCHO
pq-flp = Bajo consumo para deporte
pq-txt = Estado de antena
pq-ecef = Posición y velocidad ECEF
pq-odo = Odómetro
    .values = on [METROS] | off
pq-pz90 = Datum PZ-90.11
pq-glp = Bajo consumo GNSS
pq-vel = Velocidad en tres ejes
pq-jam = Detectar interferencias
pq-rlm = Mensajes de retorno
pq-geo = Geocercas
    .values = GEOCERCA 0 | GEOCERCA MODO FORMA LAT LON (RADIO | LAT LON…)
pq-prec = Decimales en sentencias
    .values = LATITUD LONGITUD [ALTITUD]
pq-gbs = Detección de errores (GBS)
pq-value-mode = El modo
pq-value-lat = Una latitud
pq-value-lon = Una longitud
pq-value-rate = La velocidad
pq-value-width = El ancho del pulso en ms
pq-value-type = El tipo de pulso
pq-value-distance = La distancia en metros
pq-value-digits = El número de decimales
pq-value-fence = El número de la geocerca
pq-value-shape = La forma
pq-value-radius = El radio en metros
pq-out-of-range = { $what } debe estar entre { $low } y { $high }; no puede ser «{ $text }».
pq-wrong-count = El ajuste { $name } admite { $form }.
pq-bad-rate = La velocidad debe ser una de estas: { $rates }.
pq-refused = El receptor rechazó el comando.
pq-unanswered = El receptor no respondió.
    .advice = Solo los L26, L70, L76, L80 y L86 de Quectel admiten estos comandos. Compruebe que el TX del adaptador vaya al RX del receptor.
pq-unsupported = El { $module } no tiene ${ $name }.
pq-not-taken = El receptor aceptó ${ $name }, pero al leerlo devuelve otro valor.
pq-written = El receptor lo aceptó. El valor no se puede consultar.
pq-read-back = El receptor tiene ahora { $values }.
pq-lacking = No en este módulo
pq-write-only = No se puede consultar

track-format-csv = CSV
track-format-gpx = GPX
track-format-kml = KML
track-format-geojson = GeoJSON
nmea-none = No hay sentencias NMEA en { $path }.
    .advice = Una sentencia empieza como $GPGGA. Un registro comprimido o en el formato binario de un fabricante debe convertirse antes.
nmea-all-damaged = Todas las sentencias NMEA de { $path } están cortadas o tienen una suma de verificación incorrecta.
    .advice = Puede que el archivo se haya editado o guardado desde una hoja de cálculo.
nmea-undated = { $path } tiene posiciones, pero no fecha.
    .advice = Indique el día en que empieza con la opción --date de modemctl.
nmea-damaged = { $count ->
        [one] Se omitió una sentencia cortada o con suma de verificación incorrecta.
       *[other] Se omitieron { $count } sentencias cortadas o con suma de verificación incorrecta.
    }
nmea-some-undated = { $count ->
        [one] Se omitió una posición que precedía a la primera fecha.
       *[other] Se omitieron { $count } posiciones que precedían a la primera fecha.
    }
nmea-no-fixes = El archivo no contiene ninguna posición.
nmea-rollover = Las fechas son de hace más de 1024 semanas. Si el registro es más reciente, el receptor perdió la cuenta de las semanas; --fix-rollover lo corrige.
gpx-cut = El archivo está cortado. Se leyó lo anterior al corte.
gpx-bad-times = { $count ->
        [one] Un punto tiene una hora que no sigue ISO 8601 y se leyó sin ella.
       *[other] { $count } puntos tienen una hora que no sigue ISO 8601 y se leyeron sin ella.
    }
gpx-too-deep = hay elementos anidados a más de { $most } niveles
gpx-bad-point = a un punto le falta la latitud o la longitud, o tiene una imposible
drive-size = { $km } km, { $points ->
        [one] 1 punto
       *[other] { $points } puntos
    }
drive-saved = Guardada como ruta { $id }, «{ $name }»: { $size }
drive-deleted = Se eliminó la ruta.
drive-empty = No hubo ninguna posición, así que no se guardó la ruta.
drive-unknown = Esa ruta no existe.
    .advice = modemctl drive list muestra las que hay.
drive-name-long = El nombre de una ruta puede tener { $most } caracteres como máximo.
drive-too-long = Una ruta puede tener { $most } puntos como máximo.
drive-without-modem = No se encontró ningún módem, así que solo se graban posiciones.
drives-none = Aún no hay rutas
map-layer-outline = Contorno
map-layer-file = Archivo…
map-layer-online = En línea
