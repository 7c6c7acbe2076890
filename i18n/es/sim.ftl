# Model-written translation of ../en/sim.ftl. No native speaker has reviewed it.

code-pin = PIN
code-puk = PUK
code-pin2 = PIN2
code-puk2 = PUK2
code-barring = código de restricción
code-device = código de desbloqueo
code-new = Nuevo { $code }
code-repeat = Repita el nuevo { $code }
code-tries = { $tries ->
        [one] Queda 1 intento
       *[other] Quedan { $tries } intentos
    } para el { $code }.
code-tries-unknown = El módem no indica cuántos intentos quedan para el { $code }. Este podría ser el último.
code-last-warning-pin = Es el último intento. Si el { $code } es incorrecto, quedará bloqueado hasta que introduzca su PUK.
code-last-warning-puk = Es el último intento. Si el { $code } es incorrecto, lo que protege se perderá para siempre.
code-accepted = Se aceptó el { $code }.
code-changed = Se cambió el { $code }.
lock-turned-on = Se activó «{ $lock }».
lock-turned-off = Se desactivó «{ $lock }».
code-form-exact = El { $code } tiene { $least } dígitos. No se envió nada.
code-form-range = El { $code } tiene de { $least } a { $most } dígitos. No se envió nada.
code-missing = La entrada estándar terminó antes del { $code }. No se envió nada.
code-mismatch = Los dos códigos nuevos no coinciden. No se envió nada.
code-state-unknown = El módem no indica qué espera la SIM, así que no se envió ningún código.
    .advice = Compruebe que la SIM esté bien colocada y reinicie el módem.
code-not-awaited = La SIM no está esperando el { $code }. No se envió nada.
code-pin-is-off = El PIN solo se puede cambiar si está activado. No se envió nada.
    .advice = Actívelo antes.
lock-already-on = La opción «{ $lock }» ya está activada. No se envió nada.
lock-already-off = La opción «{ $lock }» ya está desactivada. No se envió nada.
code-blocked = No quedan intentos para el { $code }. No se envió nada.
    .advice = Un PIN se desbloquea con su PUK. Si no quedan intentos de PUK, pida una SIM nueva al operador.
code-last-try = Solo queda un intento para el { $code }. No se envió nada.
    .advice = Verifique el código y confirme el último intento; con modemctl, añada --last-try.
code-wrong = El { $code } es incorrecto. { $left ->
        [0] Ha quedado bloqueado.
        [one] Queda 1 intento.
       *[other] Quedan { $left } intentos.
    }
code-refused = El módem rechazó el { $code } sin indicar el motivo. Intentos restantes: { $left }.
code-still-awaited = El módem aceptó el { $code }, pero la SIM lo sigue pidiendo.
    .advice = Revise los intentos restantes antes de enviarlo de nuevo; reiniciar el módem puede ayudar.
code-unanswered = El módem no respondió. El { $code } se envió una vez y no se volverá a enviar.
    .advice = Revise el estado de la SIM y los intentos restantes antes de reintentarlo.

on = Sí
off = No
facility-SC = Solicitud de PIN
facility-FD = Marcación fija
facility-PS = Vincular a esta SIM
facility-PF = Vincular a la primera SIM
facility-PN = Bloqueo de red
facility-PU = Bloqueo de subred
facility-PP = Bloqueo de proveedor
facility-PC = Bloqueo de empresa
facility-AO = Impedir salientes
facility-OI = Impedir internacionales
facility-OX = Impedir intern., salvo al país propio
facility-AI = Impedir entrantes
facility-IR = Impedir entrantes en roaming

field-provider = Proveedor
field-own-number = Número propio
field-pin2-tries = Intentos de PIN2
field-puk2-tries = Intentos de PUK2
ef-ICCID = Número de tarjeta
ef-IMSI = Identidad del abonado
ef-SPN = Nombre del proveedor
ef-AD = Datos administrativos
ef-ACC = Clases de acceso
ef-HPPLMN = Búsqueda de red propia
ef-GID1 = ID de grupo
ef-LOCI = Última ubicación
ef-EHPLMN = Redes propias equivalentes
ef-PLMNwAcT = Redes preferidas
ef-OPLMNwAcT = Redes preferidas del operador
ef-FPLMN = Redes prohibidas
sim-administration = { $mode ->
        [test] SIM de prueba
       *[normal] SIM normal
    }{ $digits ->
        [0] {""}
       *[other] , MNC de { $digits } dígitos
    }
sim-search-period = { $minutes ->
        [0] Nunca
       *[other] Cada { $minutes } min
    }
sim-location = { $network }, área { $area }
sim-file-empty = Vacío
sim-file-absent = No en esta SIM
sim-file-protected = La SIM no permite modificar ese archivo.
networks-preferred = Redes preferidas
networks-forbidden = Redes prohibidas
plmn-bad = «{ $text }» no es un código de red.
    .advice = Escriba el MCC y el MNC, como en 262-01.
plmn-not-listed = { $network } no está entre las redes preferidas.
lacks-sim-files = Este módem no da acceso a los archivos de la SIM.
lacks-preferred = Este módem o esta SIM no tiene lista de redes preferidas.

lacks-phonebook = Este módem no puede leer la agenda de la SIM.
    .advice = Las conversaciones muestran números en lugar de nombres.
contacts-none = ModemDesk no encuentra contactos en { $path }.
    .advice = Admite vCard, y CSV con una columna de nombres y otra de números.
contacts-mangled = Una hoja de cálculo ha convertido un número en { $number }.
    .advice = Dé formato de texto a la columna, vuelva a escribir los números y guarde el archivo.
contacts-imported = Añadidos: { $added }{ $skipped ->
        [0] {""}
       *[other] ; ya existentes: { $skipped }
    }{ $shortened ->
        [0] {""}
       *[other] ; con el nombre acortado: { $shortened }
    }.
contact-name-too-long = En la SIM solo cabe «{ $fits }».
    .advice = Acorte el nombre.
contact-not-found = No hay ningún contacto en el índice { $index }.
contact-not-written = No se guardó «{ $name }». { $cause }
phonebook-incomplete = El módem solo dio { $found } de los { $count } contactos de la SIM.
    .advice = Reinténtelo en un momento.
phonebook-full = No caben todos los contactos en la SIM. Espacios libres: { $free }; necesarios: { $wanted }. No se añadió ninguno.

panel-sim = SIM
sim-tab-card = Tarjeta y PIN
sim-tab-contacts = Agenda
sim-tab-networks = Redes
sim-tab-files = Archivos
sim-card-title = Esta SIM
sim-codes-title = PIN
sim-locks-title = Otros bloqueos
sim-ask-barring = Consultar restricciones
sim-reading = Leyendo la SIM…
    .advice = Tarda unos segundos.
sim-reload = Releer
sim-change = Cambiar { $code }…
sim-turn-on = Activar…
sim-turn-off = Desactivar…
sim-pin-on = Activar PIN…
sim-pin-off = Desactivar PIN…
sim-enter-title = Introduzca el { $code }
sim-change-title = Cambiar el { $code }
sim-lock-on-title = Activar: { $lock }
sim-lock-off-title = Desactivar: { $lock }
sim-awaits-pin = La SIM está protegida con PIN. No habrá servicio hasta que la desbloquee.
sim-awaits-puk = El PIN está bloqueado tras tres intentos fallidos. El PUK figura en el paquete de la SIM, o lo tiene el operador. Elija también un PIN nuevo.
sim-awaits-other = Se valida el formato del código, se envía una sola vez y nunca se guarda.
sim-lock-warning = Sin su código, este bloqueo no se podrá desactivar.
sim-checking-tries = Consultando los intentos restantes…
sim-last-try-check = Sé que el código es correcto. Usar el último intento.
sim-unlock = Desbloquear
sim-unlock-dots = Desbloquear…
sim-files-advice = Solo lectura. Haga clic en uno para ver sus bytes.
sim-wrong-code = Ese { $code } es incorrecto.
sim-confirm = Confirmar
contacts-name = Nombre
contacts-number = Número
contacts-add = Añadir
contacts-edit = Editar
contacts-import = Importar…
contacts-empty = La agenda está vacía
contacts-empty-advice = Añada un contacto arriba, o importe un archivo vCard o CSV.
networks-preferred-advice = En roaming, el módem prueba primero estas, en este orden.
networks-forbidden-advice = Redes que han rechazado esta SIM. El módem no las prueba por sí solo.
networks-placeholder = MCC-MNC, como 262-01
networks-clear = Borrar la lista…
networks-remove = Quitar
file-contacts-out = Exportar la agenda
    .body = Un nombre terminado en .csv da CSV; cualquier otro, vCard.
    .verb = Exportar
file-contacts-in = Importar contactos
    .body = Añade los contactos de un archivo vCard o CSV que aún no estén en la SIM. Los nombres demasiado largos se acortan.
    .verb = Importar
confirm-erase-contact = ¿Eliminar este contacto?
    .body = Se elimina de la SIM. No se puede deshacer.
    .verb = Eliminar contacto
confirm-clear-forbidden = ¿Borrar las redes prohibidas?
    .body = Tras su próximo reinicio, el módem podrá registrarse en ellas, lo que puede generar cargos de roaming.
    .verb = Borrarlas
