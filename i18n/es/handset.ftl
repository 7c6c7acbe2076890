# Model-written translation of ../en/handset.ftl. No native speaker has reviewed it.

model-isatphone = IsatPhone
rat-gmr = Satélite
technology-gmr = Satélite
field-sbic = SBIC
stack-gsm = GSM
stack-satellite = Satélite
beam-search-stored = Haces conocidos
beam-search-extensive = Todos
beam-search-abort = Anular
handset-mode = Modo
handset-attached = Conectado para llamadas
handset-power-class = Clase de potencia
handset-bands = Bandas GSM, en orden
handset-position = Puede mostrar la posición
handset-stored-position = Posición guardada
handset-log = Registro de errores
handset-unsupported = Solo los terminales con la pila de Sasken tienen esto.
handset-bad-class = La clase de potencia es 2, 3 o 5.
handset-other-bands = El orden debe incluir exactamente las bandas activadas.
    .advice = Las bandas se activan en el panel Bandas o con `modemctl bands lock`.
handset-not-taken = El terminal respondió OK, pero sigue mostrando el valor anterior.
handset-scan-silent = El terminal no dio ninguna lista de redes en tres minutos.
gnss-barred = { $status ->
    [1] La red prohíbe que este terminal muestre su posición aquí.
   *[other] La red aún no ha indicado si este terminal puede mostrar su posición.
}

slot-in-use = Está elegida la SIM { $slot }
slot-after-restart = Está elegida la SIM { $slot }, que se usará desde el próximo arranque del módem
slot-unsupported = Este módem tiene una sola ranura SIM, o no se conoce un comando para la segunda.
slot-bad = La ranura es 1 o 2.
slot-not-taken = El módem respondió OK, pero sigue con la SIM { $slot }.
category-network = Red
category-subset = Parte de una red
category-provider = Proveedor
category-corporate = Empresa
category-sim = Una SIM
category-market = Mercado
personal-active = Activa
personal-inactive = Inactiva
personal-disabled = Anulada para siempre
personal-step-activate = Activar
personal-step-deactivate = Desactivar
personal-step-unblock = Desbloquear
personal-step-change-key = Cambiar la clave
personal-unsupported = Solo los terminales Sasken tienen estos comandos.
    .advice = En otros módems, estos mismos bloqueos figuran entre los de la SIM.
key = Clave
key-new = Nueva clave
key-again = Repita la clave
key-superuser = Clave de superusuario
key-differs = Las dos claves no coinciden.
key-form = Una clave tiene de { $least } a 16 dígitos o letras. No se envió nada.
key-bad-codes = Los códigos son dígitos, separados por comas.
key-unchangeable = La clave que vincula el terminal a una SIM no se puede cambiar.
key-warning = Tres claves incorrectas bloquean una categoría, y el terminal no indica cuántos intentos quedan. Una categoría activa rechaza otras SIM.
key-unconfirmed = No se envió nada: puede ser el último intento.
    .advice = Añada --last-try para continuar.
key-needless = No se envió nada. { $category }: { $state }.
key-refused = El terminal rechazó la clave, lo que puede haber gastado un intento.
key-blocked = Esta categoría está bloqueada. Solo la desbloquea la clave de superusuario.
key-unanswered = El terminal no respondió. La clave se envió una vez y puede haber gastado un intento.
toolkit-unsupported = No se conoce ninguna forma de acceder al menú de la SIM con este módem.
toolkit-no-menu = La SIM no ha ofrecido ningún menú.
    .advice = Solo lo ofrece al arrancar. Para ello, --restart-sim apaga y enciende la radio.
toolkit-bad-answer = La SIM no está pidiendo eso.
toolkit-bad-input = La SIM pide de { $shortest } a { $longest } { $digits ->
    [1] dígitos
   *[other] caracteres de su alfabeto
}.
toolkit-refused = La SIM lo rechazó, con el estado { $status }.
toolkit-notice = La SIM tiene un mensaje
toolkit-says = Dice
toolkit-call-made = Se está haciendo la llamada.
toolkit-call-not-made = No se hizo la llamada.
prompt-sim-call = ¿Permitir que la SIM haga esta llamada?

call-active = Conectada
call-held = Retenida
call-dialling = Marcando
call-alerting = Sonando
call-incoming = Entrante
call-waiting = En espera
call-ended = Finalizada
call-redialling = Rellamada pendiente
call-number = Número
call-withheld = Número desconocido
call-modem-gone = Se perdió el módem
call-bad-number = Un número tiene de 2 a 20 dígitos y puede empezar por un signo más.
    .advice = Un código como *100# se envía desde el panel Mensajes o con `modemctl ussd`.
call-bad-tones = Se admiten hasta 64 tonos: de 0 a 9, *, # y de A a D.
call-not-connected = No se estableció la llamada. { $cause }
calls-none = No hay ninguna llamada.
calls-unsupported = Este módem no enumera las llamadas (+CLCC), por lo que probablemente no tiene voz.
