## The Commands panel

panel-commands = Commands
commands-tab-catalog = Catalogue
commands-tab-scripts = Scripts
commands-search = Search by name or purpose
commands-count = { $count ->
    [one] 1 entry
   *[other] { $count } entries
}
commands-choose = Choose a command
commands-choose-advice = Each has a form that checks its values, and its reply is explained. Try “clock”, “GPIO” or “+CSQ”.
commands-nothing-advice = Only what this modem's maker or the standard documents is listed. The console sends anything.
commands-event = The modem sends this by itself. For example:
commands-optional = { $what } (optional)
commands-left-out = Left out
commands-pick = Choose…
commands-reply = Reply
commands-more-lines = Further lines, which the console shows: { $count }
commands-no-receiver = This sentence is for a Quectel GNSS receiver, and none is running.
    .advice = Start it in the GNSS panel first.
confirm-command = Send this command?
    .body = It goes to the modem as it is, and ModemDesk cannot undo it.
    .verb = Send it
console-tab = Tab

## Scripts

script = Script
script-placeholder = Type or paste AT commands, one to a line
script-example = Insert an example
script-open = Open…
script-run = Run
script-stop = Stop
script-keep-going = Go on after a failure
script-report = Report
script-running = Running
script-passed = Passed
script-failed = Failed
script-stopped = Stopped
script-help = Between the commands
script-help-expect = A line of the last reply must start like this. A star is any text, and a name in braces keeps what stands there.
script-help-check = Compares a variable with a number or a text.
script-help-set = Sets a variable, which a command uses as {"${apn}"}.
script-help-wait = Pauses.
script-help-await = Waits that long for an event.
script-help-timeout = Sets the time-out of the commands that follow.
confirm-script = Run this script?
    .body = Some of its commands have a risk, and ModemDesk cannot undo them.
    .verb = Run it
file-script-in = Open a script
    .body = A plain list of AT commands will do.
    .verb = Open
file-script-out = Save the script
    .body = It is saved as it is typed, with any PIN or password that is in it.
    .verb = Save

## Calls

panel-calls = Calls
calls-reading = Asking about voice calls…
calls-no-audio = The sound stays on the device.
calls-empty = No calls yet
calls-empty-advice = Dial a number, or call this SIM from a phone, to check the voice service.
call-keypad = Keypad
call-dial = Call
call-answer = Answer
call-hold = Hold
call-resume = Resume
call-hang-up = Hang up
call-notice = Incoming call
call-keys-are-tones = The keys now send tones.
call-tones-sent = Tones: { $tones }
call-auto-redial = Redial automatically

## The SIM's slot, personalization and toolkit

slot-first = SIM 1
slot-second = SIM 2
confirm-slot = Switch to the other SIM?
    .body = Service ends, and comes back if that slot has a SIM. The modem may keep the choice after a restart.
    .verb = Switch
sim-tab-personal = Personalization
sim-tab-toolkit = SIM menu
personal-title = What the handset is tied to
key-codes = Codes
key-codes-of-sim = Those of this SIM
key-continue = Continue…
key-taken = The handset took the key
confirm-key = Send this key?
    .body = It is sent once. The handset does not tell how many tries are left, so this may be the last.
    .verb = Send the key
toolkit-empty = The SIM has given no menu
toolkit-empty-advice = A SIM gives its menu only as it starts, and not every SIM has one.
toolkit-restart = Restart the SIM…
toolkit-about = The SIM's operator wrote this menu. A choice can cost money.
toolkit-back = Back
toolkit-quit = End
toolkit-ok = OK
toolkit-yes = Yes
toolkit-no = No
toolkit-calling = The SIM wants to call { $number }.
confirm-sim-restart = Restart the SIM?
    .body = The radio is turned off and on, which ends any call. The SIM may ask for its PIN again.
    .verb = Restart

## Handsets

cells-tab-handset = Handset
handset-reading = Reading the handset…
handset-radio = Radio
handset-attach = Attach
handset-detach = Detach…
handset-search = Search for spot beams
handset-band-first = Try another GSM band first
handset-log-empty = It is empty.
handset-reports = Engineering report
handset-report-about = Values are as the handset sends them, since its guide gives no units. Cipher keys are masked.
handset-report-awaited = Waiting for the report, which comes every five seconds…
confirm-handset = Leave the network?
    .body = This ends any call, and there is no service until the handset has registered again.
    .verb = Go ahead
confirm-error-log = Empty the error log?
    .body = It cannot be brought back.
    .verb = Empty it

## Tests through the modem's IP stack

data-tab-tests = Tests
probe-title = Through the modem's own IP stack
probe-about = This computer's drivers have no part in these tests. If they pass while the computer has no internet, the fault is on the computer.
probe-elsewhere = The Connection tab checks the path through this computer.
probe-dns = DNS
probe-send = Send
probe-listen = Listen
probe-http = HTTP
probe-ftp = FTP
transfer-size = Size
transfer-get = Download
transfer-put = Upload
probe-field-host = Host
probe-field-port = Port
probe-field-allowed = Let in only (optional)
probe-field-url = URL
probe-field-server = Server
probe-field-user = User
probe-field-file = File on the server
probe-field-text = Text to send
probe-flag-udp = UDP
probe-flag-transparent = Transparent mode
probe-flag-json = It is JSON
probe-http-about = With something to send it is a POST, and otherwise a GET.
probe-choose-file = File…
probe-file-read = Read { $size }
probe-start = Run the test
probe-result = Result
probe-done = Done
probe-progress = { $done } of { $total } bytes
confirm-probe = Let the modem go online for this test?
    .body = It uses mobile data, also when roaming. This computer stays as it is, and what the test opens is closed after it.
    .verb = Go online
file-payload-in = Choose a file to send
    .body = It is sent byte for byte.
    .verb = Choose
file-payload-out = Save what was received
    .body = It is saved byte for byte.
    .verb = Save
