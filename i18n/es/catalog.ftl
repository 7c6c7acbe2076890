# Model-written translation of ../en/catalog.ftl. No native speaker has reviewed it.

group-general = General
group-serial = Línea serie (UART)
group-sim = SIM
group-messages = Mensajes
group-network = Red
group-data = Datos
group-location = Ubicación
group-calls = Llamadas
group-toolkit = SIM Toolkit
group-internet = Internet
group-hardware = Hardware
group-audio = Audio
group-handset = Terminal
risk-service = Puede cortar el servicio.
risk-cost = Puede costar dinero.
risk-lock = Puede gastar un intento, o bloquear la SIM o el módem.
risk-erase = Borra información.
risk-link = Puede dejar inutilizable el puerto AT.
risk-online = Usa datos móviles.
risk-hardware = Actúa sobre el hardware.
form-persists = Se conserva tras un reinicio.
form-restart = Surte efecto tras un reinicio.
form-example = Ejemplo: { $lines }
form-is-event = { $name } solo lo envía el módem.
value-type-integer = un número entero
value-type-decimal = un número
value-type-hex = hexadecimal
value-type-digits = dígitos
value-type-text = texto
value-range = de { $low } a { $high }
value-length = longitud { $same ->
    [1] { $low }
   *[other] de { $low } a { $high }
}
value-undocumented = valor no documentado
value-further = Valor adicional
value-refused = { $what } no puede ser «{ $text }». Admite: { $allowed }.
value-missing = Falta el valor: { $what }.
value-miscounted = El tamaño en bytes de { $what } es { $count }, que no coincide con el indicado.
value-surplus = Hay más valores de los que tiene el patrón.
value-unended = Falta «{ $text }».
value-unquoted = { $what } se envía sin comillas, por lo que no puede contener espacios, comas, punto y coma, comillas ni letras que no sean ASCII.
pattern-unclosed = El patrón { $pattern } tiene un < sin su >.
pattern-unknown-value = El valor «{ $name }» no está declarado.
catalog-bad-dialect = El dialecto debe ser uno de estos: { $known }.
catalog-twice = Aparece dos veces en este archivo.
catalog-bad-form = Una forma necesita un `reply`, o un `send` que empiece por { $start }.
catalog-unmasked = Tiene un secreto que no se ocultaría en el tráfico, o falta un ejemplo que demuestre que se oculta.
catalog-bad-example = El ejemplo { $line } no encaja. { $cause }
catalog-no-pattern = Ningún patrón tiene el texto fijo de esa línea.
catalog-other-command = Con sus valores, el patrón da { $built }
catalog-left-out = Se omite ese archivo del catálogo.
catalog-sound = Sin errores. Entradas: { $count }
catalog-unknown = El catálogo no tiene «{ $name }» para este módem.
    .advice = Busque en él con `modemctl catalog list WORD`.
catalog-no-form = Ninguna forma de { $name } de ese tipo admite estos valores.
    .advice = `modemctl catalog show '{ $name }'` las enumera.
catalog-bad-pair = Indique cada valor como NOMBRE=VALOR.
catalog-secret-argument = { $what } se lee de la entrada estándar, porque otros pueden ver los argumentos de un comando.
catalog-risky = No se envió { $command }. { $risk }
    .advice = Añada --yes para enviarlo.

run-pass = bien
run-fail = MAL{" "}
run-summary = Correctos: { $passed }. Fallidos: { $failed }. Sin ejecutar: { $skipped }.
run-failed = El script no terminó correctamente.
run-empty = { $path } no tiene pasos.
run-bad-step = No es un comando AT, ni set, expect (tras un comando), check, wait, await o timeout.
run-bad-duration = «{ $text }» no es una duración como 2s o 500ms, de un día como máximo.
run-unset = La variable «{ $name }» aún no está definida en ese punto.
run-unsafe-value = Una variable sin entrecomillar contiene un espacio, una coma, un punto y coma o una comilla.
run-unexpected = Ninguna línea coincidió con: { $pattern }
run-no-event = No llegó ningún evento que coincidiera con: { $pattern }
run-check-failed = { $name } es «{ $value }».
