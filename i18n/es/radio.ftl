# Model-written translation of ../en/radio.ftl. No native speaker has reviewed it.

field-role = Celda
field-serving = Celda servidora
field-band = Banda
field-channel = Canal
field-frequency = Descendente
field-bandwidth = Ancho banda
field-spacing = Subportadoras
field-pci = PCI
field-psc = Cód. de scrambling
field-bsic = BSIC
field-site = eNB / sector
field-rscp = RSCP
field-ecio = Ec/Io
field-reject = Motivo del rechazo
field-position = Posición

cell-role-primary = Primaria
cell-role-nr_leg = Rama 5G
cell-role-secondary = Portadora
cell-role-neighbour = Vecina

duplex-fdd = FDD
duplex-tdd = TDD
duplex-sdl = solo descendente

card-antennas = Antenas
cells-none = El módem no está en ninguna celda.

trend-rising = Sube
trend-steady = Estable
trend-falling = Baja
aim-peak = Pico { $value }
aim-no-signal = No hay señal que guardar.
positions-none = No hay posiciones guardadas.

name-bad = Un nombre tiene de 1 a { $most } caracteres, en una sola línea.
name-unknown = No hay nada guardado con el nombre «{ $name }».

log-too-fast = El intervalo debe ser de al menos { $least } s.
history-none = No hay historial de ese módem.
    .advice = Lo registran la ventana, modemctl watch y modemctl log.
history-kept = { $days ->
    [0] No se conserva historial.
    [one] El historial se conserva 1 día.
   *[other] El historial se conserva { $days } días.
}

availability-unknown = Desconocida
availability-available = Disponible
availability-current = En uso
availability-forbidden = Prohibida

scan-running-advice = La búsqueda tarda hasta tres minutos, y mientras tanto el módem no responde a nada más.
scan-empty = No se encontró ninguna red.
operator-chosen = Ahora el módem solo usa { $name }.
operator-automatic = Ahora el módem elige la red por sí solo.
operator-refused = El módem no pudo registrarse en { $plmn } y volvió a su elección anterior. { $cause }

with-cause-number = { $reason } (causa { $code })
reject-subscriber = La red no conoce esta SIM
    .advice = Pregunte al proveedor de la SIM si está activada.
reject-sim = La red no acepta esta SIM
    .advice = La SIM puede estar bloqueada o dada de baja. Consulte a su proveedor.
reject-device = La red no acepta este módem
    .advice = Su IMEI puede estar bloqueado, o la SIM puede estar vinculada a otro dispositivo.
reject-data = Aquí no se permite el servicio de datos
    .advice = La suscripción no incluye datos en esta red o tecnología.
reject-services = Esta SIM no puede usar estos servicios
    .advice = La suscripción puede estar suspendida o no cubrir esta tecnología.
reject-forgotten = La red ha perdido el rastro del módem
    .advice = El módem vuelve a registrarse por sí solo. Si se repite, reinícielo.
reject-network = Esta red no está permitida para la SIM
    .advice = Elija otro operador o la selección automática.
reject-area = Esta área no está permitida para la SIM
    .advice = La suscripción está limitada a otros lugares.
reject-roaming = No se permite el roaming en esta área
    .advice = Pruebe otro operador o pida que activen el roaming de la SIM.
reject-cells = Ninguna celda de esta área es apta para la suscripción
    .advice = Puede que la SIM no esté habilitada para esta tecnología. Permita las demás.
reject-failure = La red tiene una avería
    .advice = Inténtelo más tarde.
reject-voice = La red no tiene servicio de voz para el módem
    .advice = Puede que los datos sí funcionen.
reject-bearer = La red rechazó la primera conexión de datos
    .advice = Revise el APN.
reject-security = La SIM y la red no pudieron autenticarse entre sí
    .advice = Reinicie el módem. Si se repite, puede que haya que sustituir la SIM.
reject-congestion = La red está congestionada
    .advice = El módem lo reintenta por sí solo.
reject-private = La celda es para un grupo cerrado
    .advice = Libere la celda si está fijada, o elija otro operador.
reject-option = El servicio solicitado no está disponible
    .advice = Pregunte al proveedor de la SIM qué cubre la suscripción.
reject-protocol = La red no entendió al módem
    .advice = Reinicie el módem. Si se repite, busque un firmware más reciente.
reject-other = La red lo rechazó
    .advice = Indique el número de la causa al proveedor de la SIM.

mode-auto = Automática
mode-gsm = GSM
mode-umts = UMTS
mode-lte = LTE
mode-lte_m = LTE-M
mode-nb_iot = NB-IoT
mode-nr = 5G
mode-gsm_umts = GSM + UMTS
mode-gsm_lte = GSM + LTE
mode-umts_lte = UMTS + LTE
mode-umts_nr = UMTS + 5G
mode-lte_nr = LTE + 5G
mode-other = otra opción

band-source-modem = El propio módem indica estas bandas.
band-source-manual = Las bandas admitidas son las del manual de este modelo.
band-source-seen = Este módem no tiene una lista de sus bandas. Estas son las que se han visto en él.

card-cell-lock = Fijar celda
lock-to-cell = { $rat }, canal { $channel }, celda { $pci }
lock-to-channel = { $rat }, canal { $channel }, cualquier celda
presets-none = No hay preajustes guardados.
channels-cleared = Se borraron los canales guardados, y el módem está buscando desde cero.

band-bad = «{ $text }» no es una banda.
    .advice = Las bandas se escriben como B3 (LTE), n78 (5G), W1 (UMTS) y G900 (GSM).
bands-empty = No se ha elegido ninguna banda.
    .advice = Elija al menos una.
bands-unsupported = Este módem no admite { $bands }.
    .advice = Tiene { $supported }.
bands-unseen = No se ha visto este módem con { $bands }.
    .advice = Se ha visto con { $supported }. Para probar otra de todos modos, añádala en el panel Bandas o use --unlisted.
technology-unsupported = Este módem no tiene esa combinación de tecnologías.
    .advice = Tiene: { $supported }.
bands-against-lock = El módem está fijado a { $lock }, que no está en ninguna de esas bandas.
    .advice = Libere antes la celda fijada.
technology-while-manual = En este módem, un cambio de tecnología anularía la elección de operador.
    .advice = Vuelva antes a la selección automática.
technology-has-no-band = No hay ninguna banda activada de esa tecnología.
    .advice = Active antes una.
lock-bad-channel = { $channel } no es un canal descendente de { $rat }, o no es de la banda indicada.
lock-band-off = El canal { $channel } está en { $bands }, que no está activada en este módem.
lock-needs-pci = Esta fijación necesita una celda, con un número de 0 a { $most }.
lock-needs-nr-details = Una fijación 5G necesita la banda y el espaciado de subportadoras, y el módem no ha dado ambos para este canal.
    .advice = Indique la banda, como n78, y el espaciado en kHz, como 30.
lock-technology-off = El módem está configurado para no usar { $rat }.
    .advice = Cambie antes la tecnología.
lacks-band-lock = ModemDesk no conoce ninguna forma de elegir bandas en este módem.
    .advice = El estándar no tiene un comando para ello. Puede escribir el del fabricante en la Consola.
lacks-technology-choice = ModemDesk no conoce ninguna forma de elegir la tecnología en este módem.
lacks-cell-lock = ModemDesk no conoce ninguna forma de fijar este módem a una celda de { $rat }.
lacks-channel-list = Este módem no tiene un comando para borrar sus canales guardados.

stage-writing = Escribiendo el ajuste
stage-restarting = Reiniciando el módem
stage-reading_back = Verificando el ajuste
stage-waiting = Esperando servicio
stage-sampling = Midiendo
progress-undoing = Deshaciendo: { $stage }
progress-surveying = { $band } ({ $number } de { $total }): { $stage }
progress-left = { $progress }, quedan { $seconds } s

change-not-needed = El módem ya está configurado así.
change-kept = Cambio aplicado, sin esperar a tener servicio.
change-has-service = Cambio aplicado, y el módem tiene servicio.
change-on-cell = Cambio aplicado. El módem tiene servicio en { $cell }.
change-elsewhere = Cambio aplicado. El módem tiene servicio, pero en { $cell }, que no es lo elegido.
change-only-seen = Puede tener más bandas de las que se han visto en él; añádalas por su nombre (modemctl: --unlisted).
change-left-on = Estas siguen activadas, en una lista del módem que no tiene ninguna de las bandas elegidas: { $bands }.
change-radio-off = La radio está apagada, así que el módem no podría encontrar servicio.
    .advice = Enciéndala antes.
change-needs-pin = Este cambio reinicia el módem, y su SIM pediría entonces el PIN.
    .advice = Haga el cambio en la ventana, donde se puede introducir el PIN, o desactive antes el PIN, o use --keep.
change-under-way = Hay otro cambio en curso en este módem.
    .advice = Espere a que termine.
change-cancelled = Se detuvo el cambio.
change-no-service = No hubo servicio en { $seconds } s.
    .advice = Puede que aquí no haya cobertura con esa elección. Un sondeo muestra qué bandas la tienen.
change-no-sim = El módem no puede registrarse debido a su SIM: { $state }.
    .advice = Si un cambio reinicia el módem, la SIM vuelve a pedir su PIN. Introdúzcalo en la ventana o desactive antes el PIN.
change-not-taken = El módem no conservó el nuevo valor de { $setting }: tiene { $actual } y no { $wanted }.
change-undone = { $cause } Se restauró el ajuste anterior.
change-not-undone = No se pudo restaurar el ajuste anterior. { $cause }
    .advice = Está guardado, y se restaurará la próxima vez que se conecte este módem.
change-recovered = Un cambio anterior en este módem quedó interrumpido. Se restauró el ajuste previo.

survey-found-nothing = Ninguna de las bandas dio servicio.
survey-no-service = Sin servicio
survey-refused = El módem rechazó esta banda

cli-undoing = Restaurando el ajuste anterior. Interrumpa de nuevo para dejarlo para la próxima ejecución.
cli-bands-enabled = { $rat } activadas
cli-bands-off = { $rat } desactivadas
cli-one-of = { $current } (opciones: { $all })
cli-survey-best = { $band } es la mejor. El ajuste sigue como estaba; para cambiarlo, ejecute: modemctl bands lock { $band }
