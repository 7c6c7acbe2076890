## modemctl

cli-no-ports = No serial ports found.
cli-bad-seconds = give a number of seconds above 0 and up to 86400
cli-in-command = Command { $number }: { $cause }
cli-restarted = The modem is back on { $port }.
output-closed = The output was closed.
output-failed = Cannot write the output: { $cause }.
interrupted = Interrupted.
start-failed = Cannot start: { $cause }.

## Simulator scripts

simulator-failed = Cannot serve the simulated modem: { $cause }.
script-needs-simulator = A script needs a simulated modem.
    .advice = Add --demo, or use the simulate command.
script-expected = expected { $expected }, but found "{ $found }"
script-unknown-action = "{ $found }" is not an action
script-needs-command = this fault needs "on COMMAND" before it
script-duration = a time such as 500ms or 3s, up to a day
script-count = a number from 1 to { $most }
script-level = a level from -140 to -44
script-end = the end of the line

## Messages and the SIM

input-failed = Cannot read standard input: { $cause }.
cli-no-messages = No messages.
cli-from = from { $who }
cli-to = to { $who }
cli-sent = { $parts ->
        [one] Sent, with reference { $references }.
       *[other] Sent in { $parts } parts, with references { $references }.
    }
cli-retry-advice = It is in the outbox as message { $id }; see "modemctl sms retry".
cli-archive-advice = "modemctl sms archive" frees it.
cli-deleted = Deleted { $count }.
cli-part = { $seq } of { $total }, reference { $reference }
cli-report = status { $status } for reference { $reference }
cli-ussd-prompt = Reply, or Enter to end:
cli-already-unlocked = The SIM is already unlocked.
cli-type-yes = Type yes to go on:
