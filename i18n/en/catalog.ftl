## The catalogue

group-general = General
group-serial = Serial line (UART)
group-sim = SIM
group-messages = Messages
group-network = Network
group-data = Data
group-location = Location
group-calls = Calls
group-toolkit = SIM toolkit
group-internet = Internet
group-hardware = Hardware
group-audio = Audio
group-handset = Handset
risk-service = It can cut service.
risk-cost = It can cost money.
risk-lock = It can use up a try, or lock the SIM or the modem.
risk-erase = It erases something.
risk-link = It can make the AT port unusable.
risk-online = It uses mobile data.
risk-hardware = It acts on the hardware.
form-persists = It outlasts a restart.
form-restart = It takes effect after a restart.
form-example = Example: { $lines }
form-is-event = { $name } is only sent by the modem.
value-type-integer = a whole number
value-type-decimal = a number
value-type-hex = hexadecimal
value-type-digits = digits
value-type-text = text
value-range = { $low } to { $high }
value-length = { $same ->
    [1] { $low }
   *[other] { $low } to { $high }
} long
value-undocumented = not a documented value
value-further = Further value
value-refused = { $what } cannot be “{ $text }”. It takes: { $allowed }.
value-missing = { $what } is missing.
value-miscounted = { $what } has { $count } bytes, which is not the size that is given.
value-surplus = There are more values than the pattern has.
value-unended = “{ $text }” is missing.
value-unquoted = { $what } is sent without quotes, and so cannot hold spaces, commas, semicolons, quotes or letters outside ASCII.
pattern-unclosed = The pattern { $pattern } has a < without its >.
pattern-unknown-value = The value “{ $name }” is not declared.
catalog-bad-dialect = The dialect must be one of: { $known }.
catalog-twice = It is in this file twice.
catalog-bad-form = A form needs a `reply`, or a `send` that starts with { $start }.
catalog-unmasked = It has a secret that would not be masked in traffic, or no example to show that it is.
catalog-bad-example = The example { $line } does not fit. { $cause }
catalog-no-pattern = No pattern has that line's fixed text.
catalog-other-command = With its values the pattern gives { $built }
catalog-left-out = That catalogue file is left out.
catalog-sound = No mistakes. Entries: { $count }
catalog-unknown = The catalogue has no “{ $name }” for this modem.
    .advice = Search it with `modemctl catalog list WORD`.
catalog-no-form = No form of { $name } takes these values.
    .advice = `modemctl catalog show '{ $name }'` lists them.
catalog-bad-pair = Give each value as NAME=VALUE.
catalog-secret-argument = { $what } is read from standard input, because others can see a command's arguments.
catalog-risky = { $command } was not sent. { $risk }
    .advice = Add --yes to send it.

## Scripts

run-pass = pass
run-fail = FAIL
run-summary = Passed: { $passed }. Failed: { $failed }. Not run: { $skipped }.
run-failed = The script did not pass.
run-empty = { $path } has no steps.
run-bad-step = It is not an AT command, nor set, expect (after a command), check, wait, await or timeout.
run-bad-duration = “{ $text }” is not a time such as 2s or 500ms, of up to a day.
run-unset = The variable “{ $name }” has not been set by then.
run-unsafe-value = A variable outside quotes holds a space, a comma, a semicolon or a quote.
run-unexpected = No line was like: { $pattern }
run-no-event = No event came that was like: { $pattern }
run-check-failed = { $name } is “{ $value }”.
