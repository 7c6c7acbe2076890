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
script-count = a count above 0
script-level = a level from -140 to -44
script-end = the end of the line
