# Model-written translation of ../en/cli.ftl. No native speaker has reviewed it.

cli-no-ports = No se encontraron puertos serie.
cli-bad-seconds = indique un número de segundos mayor que 0 y de hasta 86400
cli-in-command = Comando { $number }: { $cause }
cli-restarted = El módem ha vuelto en { $port }.
output-closed = Se cerró la salida.
output-failed = No se puede escribir la salida: { $cause }.
interrupted = Interrumpido.
start-failed = No se puede iniciar: { $cause }.

simulator-failed = No se puede servir el módem simulado: { $cause }.
script-needs-simulator = Un script necesita un módem simulado.
    .advice = Añada --demo o use el comando simulate.
script-expected = se esperaba { $expected }, pero se encontró «{ $found }»
script-unknown-action = «{ $found }» no es una acción
script-needs-command = este error simulado debe ir precedido de "on COMMAND"
script-duration = una duración como 500ms o 3s, de hasta un día
script-count = un número de 1 a { $most }
script-level = un nivel de -140 a -44
script-end = el final de la línea

input-failed = No se puede leer la entrada estándar: { $cause }.
cli-no-messages = No hay mensajes.
cli-from = de { $who }
cli-to = para { $who }
cli-sent = { $parts ->
        [one] Enviado, con la referencia { $references }.
       *[other] Enviado en { $parts } partes, con las referencias { $references }.
    }
cli-retry-advice = Está en la bandeja de salida como mensaje { $id }; consulte "modemctl sms retry".
cli-archive-advice = "modemctl sms archive" la libera.
cli-deleted = Eliminados: { $count }.
cli-part = { $seq } de { $total }, referencia { $reference }
cli-report = estado { $status } para la referencia { $reference }
cli-ussd-prompt = Responda, o pulse Enter para terminar:
cli-already-unlocked = La SIM ya está desbloqueada.
cli-type-yes = Escriba yes para continuar:
