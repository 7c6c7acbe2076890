## The Data panel

panel-data = Data
data-tab-connection = Connection
data-tab-profiles = Profiles
data-tab-usage = Usage
data-tab-sharing = Sharing
data-tab-modem = Modem
data-connect = Connect
data-disconnect = Disconnect
data-open-settings = Modem settings
path-title = Path
check-host = Host, or host:port
check-run = Check
check-running = Checking…
check-about = Sends one lookup and one connection attempt.
traffic-title = Throughput

profiles-title = This SIM uses
profiles-about = The choice is remembered for each SIM, and counts from the next call.
profiles-export = Export…
profiles-imported = Imported { $count ->
        [one] one profile
       *[other] { $count } profiles
    }
suggestions-title = Suggested for this SIM
suggestions-about = From a public database of 2023. Your operator has the last word.
profile-form = New or changed profile
profile-edit = Change
profile-save = Save and use
field-name = Name
field-family = IP type
field-auth = Authentication
field-user = User
field-password = Password
password-about = A password goes to the system's keyring. Without one there, it is asked for at each call.
confirm-profile = Delete this profile?
    .body = Its password is deleted too. A SIM that uses it goes back to what the modem has.
    .verb = Delete
file-profiles-in = Import profiles
    .body = A CSV file with the columns name, apn, ip, auth and user. A profile of the same name is replaced.
    .verb = Import
file-profiles-out = Export the profiles
    .body = As CSV, without passwords.
    .verb = Export

usage-this-sim = This SIM
usage-months = By month
usage-about = Counted on this computer's interface while ModemDesk runs. The operator's own count is usually higher.
cap-megabytes = Monthly cap in MB
cap-set = Set the cap
cap-remove = Remove
cap-invalid = A cap is a whole number of megabytes.

sharing-title = Share the uplink with equipment on another interface
sharing-about = It uses the system's own NAT, for which you are asked for an administrator's password.
sharing-by-device = You are asked about each device, by its MAC address.
sharing-by-interface = This system cannot tell devices apart, so you are asked about the whole interface.
sharing-lacks-address = No IPv4 address yet
sharing-start = Share with { $name }
sharing-stop = Stop sharing
sharing-clean = Clean up after a crash
sharing-devices = Equipment
sharing-nobody = Nothing has been heard on this interface yet.

options-title = USB link
options-reading = Reading the modem's data settings
usb-about = Changing it restarts the modem.
usb-switching = Switching the USB mode
    .advice = The modem restarts, and is then looked for under its new identity.
usb-switched = The modem is back in its new mode
confirm-usb-mode = Switch the USB mode?
    .body = The modem restarts, which ends any call, and keeps the new mode.
    .verb = Switch and restart
auto-dial-about = The modem goes online by itself, also when ModemDesk is not there to ask.
confirm-auto-dial = Let the modem dial by itself?
    .body = It will go online whenever it can, at home or roaming, without asking.
    .verb = Turn it on
lease-about = For how many seconds this computer may keep its address.
interface-about = Name it where it cannot be found, as behind a serial server.
interface-found = Found automatically
contexts-title = Contexts
contexts-dialled = Calls are made with AT{ $command }
context-active = Active
context-idle = Idle

## Prompts, and the Permissions panel

prompts-waiting = { $count } more
prompt-keys = { $modifier }+Shift+Y allows once, and { $modifier }+Shift+N denies.
panel-permissions = Permissions
rules-title = Rules
rules-about = The rule with the most conditions decides, and of equals one that denies.
rule-revoke = Revoke
rule-add = Add an uplink rule
rule-this-modem = This modem
rule-this-sim = This SIM
decisions-title = Decisions
