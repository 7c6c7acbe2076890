# Model-written translation of ../en/radio-window.ftl. No native speaker has reviewed it.

panel-cells = Celdas
cells-tab-now = Ahora
cells-tab-history = Historial
cells-tab-aiming = Apuntar
cells-tab-operators = Operadores
raw-show = Ver original
raw-title = Lo que respondió el módem
save-it = Guardar
best = Mejor

cell-anchor = Ancla { $name }
card-carriers = Portadoras agregadas
carriers-total = { $mhz } MHz en total
carrier-active = Activa
carrier-idle = En espera
card-neighbours = Vecinas
neighbours-reading = Consultando al módem…
neighbours-none = El módem no indica ninguna. Algunos solo lo hacen en reposo, y otros nunca.
no-cell = Sin celda
no-cell-advice = El módem no recibe ninguna celda que pueda usar. Si aquí debería haber cobertura, compruebe si hay una banda o celda fijada y revise la antena.
no-cell-bands = Revisar las bandas
no-cell-operators = Buscar redes

span-off = No
span-minutes = { $count } min
span-hours = { $count } h
span-days = { $count ->
    [1] 1 día
    [365] 1 año
   *[other] { $count } días
}
history-now = Ir al presente
history-hint = Rueda: zoom; arrastrar: mover
history-empty = No se registró nada en este período
history-changes = { $count ->
    [one] 1 cambio de celda
   *[other] { $count } cambios de celda
}
history-keep = Conservar
history-since = Registrado desde { $time }
history-exported = { $count ->
    [one] 1 muestra guardada
   *[other] { $count } muestras guardadas
} en { $path }
legend-cell-change = Cambio de celda
legend-outage = Sin servicio
file-history = Exportar el historial
    .body = Todas las muestras del período del gráfico, en CSV. Identifica las celdas, por lo que revela dónde estuvo el módem.
    .verb = Exportar
confirm-retention = ¿Eliminar el historial más antiguo?
    .body = Las muestras anteriores al nuevo límite se eliminan ahora, para todos los módems.
    .verb = Eliminar

aim-below = { $db } dB menos
aim-reset = Borrar pico
card-positions = Posiciones
position-number = Posición { $number }
positions-advice = Mantenga quieta la antena tres segundos y pulse Enter. Cada posición aparece aquí para compararla.

card-networks-found = Redes al alcance
scan-dots = Buscar…
scan-advice = La búsqueda muestra las redes que recibe el módem, para elegir una a mano.
scan-running = Buscando
scan-elapsed = { $seconds } s de un máximo de { $most }
operator-registering = Registrando
operator-by-hand = Elegido a mano
operator-use = Usar solo esta…
operator-use-automatic = Selección automática
confirm-scan = ¿Buscar redes?
    .body = Tarda hasta tres minutos. Mientras tanto pueden interrumpirse las llamadas, los mensajes y los datos.
    .verb = Buscar
confirm-operator = ¿Usar solo esta red?
    .body = El módem conserva esta elección y no tendrá servicio donde la red no lo dé. Si la red lo rechaza, se restaura la elección anterior.
    .verb = Usarla

panel-bands = Bandas
bands-tab-settings = Ajustes
bands-tab-survey = Sondeo
bands-reading = Leyendo las bandas
    .advice = Tarda un momento.
open-console = Abrir la Consola

card-bands = Bandas activadas
bands-count = { $enabled } de { $supported }
bands-all = Todas
band-in-use = En uso
bands-all-off = Ninguna
bands-all-on = Todas
bands-locked = Fijadas
bands-not-applied = Aún sin aplicar
bands-apply = Aplicar…
bands-discard = Descartar
bands-unlock = Activar todas…
bands-restore = Restaurar estado inicial…
bands-add = Añadir, p. ej. B28
bands-restart-note = Este módem se reinicia para aplicar un cambio de bandas.
bands-none-of = Marque al menos una banda de { $rat }. Para prescindir de { $rat }, cambie la tecnología.
card-presets = Preajustes
preset-name = Nombre para las bandas marcadas

lock-dots = Fijar…
lock-lift = Liberar…
lock-any-cell = Cualquiera
lock-band = Banda, p. ej. n78
lock-spacing = Espaciado en kHz
lock-advice = O elija una celda en el panel Celdas.
lock-unsupported = ModemDesk no conoce ninguna forma de fijar este módem a una celda.
lock-needs-channel = Indique el número del canal.
lock-not-a-number = «{ $text }» no es un número válido aquí.

card-finding-service = Espera de servicio
wait-advice = El cambio se deshace si no hay servicio en:
channels-clear = Borrar canales guardados…
confirm-clear-channels = ¿Borrar los canales guardados?
    .body = El módem olvida dónde encontró servicio por última vez, se reinicia y busca en todos los canales. Puede tardar unos minutos.
    .verb = Borrar y reiniciar

wish-bands = Solo { $bands }
wish-all-bands = Todas las bandas admitidas
wish-mode = Tecnología: { $mode }
wish-lock = Solo { $lock }
wish-no-lock = Sin celda fijada
wish-first-seen = Bandas, tecnología y fijación de celda como estaban al detectar este módem por primera vez
wish-clear-channels = Borrando los canales guardados
wish-with-wait = { $wish }, con { $seconds } s para encontrar servicio
confirm-change = ¿Cambiar lo que puede usar el módem?
    .body = El servicio se corta un momento, y algunos módems se reinician. Si el servicio no vuelve, se restaura el ajuste actual.
    .verb = Cambiar
change-under-way-advice = Hay un cambio de bandas, tecnología o fijación de celda en curso.
change-show = Ver
change-undo = Deshacer ya
change-keep = Mantener sin servicio
change-recovering = Un cambio anterior quedó interrumpido.
change-waiting-advice = Si no hay servicio a tiempo, se restaura el ajuste anterior.
change-undoing-advice = Se está restaurando el ajuste anterior.
closing-after-undo = La ventana se cerrará al restaurarse el ajuste anterior. Ciérrela de nuevo para dejarlo para el próximo inicio.

card-survey-bands = Bandas que probar
card-surveying = Sondeo
card-ranking = Ranking
survey-advice = Cada banda se prueba por separado y se mide durante cinco segundos. Después se restaura el ajuste actual.
survey-start = Iniciar…
survey-stop = Parar
survey-apply = Fijar en { $band }…
survey-restored = Se restauró el ajuste anterior.
survey-stopped = Detenido antes de terminar. Se restauró el ajuste anterior.
confirm-survey = ¿Sondear estas bandas?
    .body = El servicio será intermitente hasta que termine el sondeo, y algunos módems se reinician con cada banda.
    .verb = Iniciar
