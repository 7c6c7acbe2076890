## The checks, from the port to the internet

doctor-check-port = Port
doctor-check-radio = Radio
doctor-check-sim = SIM
doctor-check-locks = Locks
doctor-check-signal = Signal
doctor-check-registration = Registration
doctor-check-apn = APN
doctor-check-call = Data call
doctor-check-interface = Interface
doctor-check-internet = Internet
doctor-check-sms_centre = SMS centre
doctor-check-sms_storage = SMS storage
doctor-check-gnss = GNSS
doctor-verdict-good = Good
doctor-verdict-note = Note
doctor-verdict-fault = Fault
doctor-verdict-unchecked = Not checked

## What goes on top

doctor-sound = No fault was found.
doctor-sound-offline = The modem has service. Make a data call to check the rest of the way.
doctor-sound-untried = The data call reaches this computer. Trying the internet sends one name lookup and one attempt to connect.
doctor-sound-online = The internet is reached through the modem.
doctor-sound-so-far = Everything that could be checked works.
doctor-failed = { $count ->
    [one] One check has failed.
   *[other] { $count } checks have failed.
}
doctor-try = Try: modemctl { $command }

## Findings

doctor-blocked = Waits on a fault above.
doctor-untold = The modem does not tell.
doctor-port = { $modem } answers on { $port }
doctor-tries = { $count ->
    [one] One try is left.
   *[other] { $count } tries are left.
}
doctor-no-locks = Every band, technology and operator is allowed.
doctor-no-seen-locks = No restriction is seen, but this modem does not say which bands it supports.
doctor-bands-only = only { $bands }
doctor-bands-off = without { $bands }
doctor-manual = an operator chosen by hand
doctor-restricted = The modem is restricted: { $locks }.
    .advice = If that is not meant, lift it: the modem may find a better cell.
doctor-locked-out = The modem finds no network, and is restricted: { $locks }.
    .advice = What worked at another site may not be on the air here. Lift the restriction.
doctor-manual-refused = The operator that was chosen by hand refuses this SIM.
    .advice = Let the modem choose the operator.
doctor-change-open = A change of bands or cell is under way, or was cut short.
    .advice = One that was cut short is undone when ModemDesk next connects.
doctor-no-signal = No network is heard.
    .advice = Check that an antenna is on the main port, and its cable. Then try outdoors, or higher up.
doctor-weak = The signal is weak: { $level }.
    .advice = Check the antenna's cable, and move or turn the antenna.
doctor-noisy = The signal is strong enough, but noisy: { $level }.
    .advice = Other cells interfere. Turn the antenna, or survey the bands for a cleaner one.
doctor-roaming = Roaming on { $operator }.
    .advice = Data may cost more, and the SIM's plan must allow it.
doctor-sms-only = { $operator } allows this SIM messages only.
    .advice = Ask the SIM's operator about its plan, and about roaming.
doctor-rejected = The network refuses the modem: { $cause }.
doctor-denied = The network refuses the modem, and gives no cause.
    .advice = Ask the operator whether the SIM is active, and whether this IMEI is allowed.
doctor-searching = A signal is heard, but the modem is still searching.
    .advice = A first search can take minutes. If it lasts, scan for operators to see whether this SIM's is in reach.
doctor-not-searching = The modem is not registered, and is not searching.
    .advice = Let it choose the operator, or restart it.
doctor-detached = The modem is registered, but not for data.
    .advice = Check that the SIM's plan has data. On LTE a wrong APN can cause this too.
doctor-call-refused = The data call at { $time } was refused (APN: { $apn }).
    .advice = Check the APN, the user and the password, and that the SIM's plan has data.
doctor-apn-unlisted = “{ $apn }” is not among the APNs that this operator publishes.
    .advice = That is usual for a private APN. Otherwise try { $others }.
doctor-apn-untried = { $apn }. Only a call can tell whether it is right.
doctor-call-up = Up, with the address { $address }
doctor-no-call = No data call is up.
doctor-no-address = The call is up, but the network gave no address.
    .advice = Try another APN or IP type.
doctor-rule = A stored rule keeps this modem offline.
    .advice = Revoke it under Permissions, if it is no longer meant.
doctor-replayed = A trace does not hold this computer's side.
doctor-needs-call = Needs a data call to this computer.
doctor-no-interface = The modem has a call, but this computer has no interface for it.
    .advice = Check the USB mode and its driver, or name the interface under Data.
doctor-interface-off = The interface { $name } is turned off.
doctor-interface-no-address = The interface { $name } has no address.
doctor-no-route = No route leads through { $name }.
doctor-not-preferred = { $name } works, but this computer prefers another interface.
    .advice = To use the modem, turn Wi-Fi or Ethernet off.
doctor-internet-untried = Tried only on request, since it uses mobile data.
doctor-no-dns = The name { $host } could not be looked up: { $cause }.
doctor-unreachable = { $host } was not reached: { $cause }.
doctor-no-centre = No service centre is set, so messages cannot be sent.
    .advice = The operator can tell you its number.
doctor-storage-full = { $storage } storage is full with { $total } messages, so no new one can arrive.
    .advice = Archive them to make room.
doctor-fix = Has a fix.
doctor-fix-from = { $count ->
    [one] Has a fix from one satellite.
   *[other] Has a fix from { $count } satellites.
}
doctor-gnss-untried = Tried only on request, since it starts the receiver.

## Buttons that mend a fault, or lead to where it is mended

remedy-radio_on = Turn radio on
remedy-restart = Restart…
remedy-unlock_sim = Enter the PIN
remedy-unblock_sim = Enter the PUK
remedy-unlock_device = Enter the unlock code
remedy-bands = Open Bands
remedy-unlock_cell = Unlock the cell…
remedy-all_bands = Enable all bands…
remedy-any_technology = Any technology…
remedy-any_operator = Choose automatically
remedy-aim = Aim the antenna
remedy-profiles = Open APN profiles
remedy-connect = Connect
remedy-rules = Open Permissions
remedy-cap = Open Usage
remedy-try_internet = Try the internet
remedy-set_centre = Set the centre
remedy-archive = Archive and free…
remedy-try_gnss = Start the receiver

## The panel

panel-doctor = Doctor
doctor-tab-checks = Checks
doctor-tab-report = Site report
doctor-again = Check again
doctor-checked = Checked at { $time }
doctor-examining = Checking from the port to the internet…
    .advice = Nothing is changed.

## The site report

report-title = Site report
report-site = Site
report-site-hint = Name or address of the site
report-notes = Notes
report-notes-hint = What was done, and what the next engineer should know
report-period = History to include
report-span-hour = 1 hour
report-span-shift = 8 hours
report-span-day = 24 hours
report-span-week = 7 days
report-mask = Mask identifiers and leave the position out
report-about = One HTML file to print or send: your notes, the doctor's findings, the modem, SIM and cells, signal plots, the band survey, antenna positions, and the position on a map.
report-save = Save the report…
report-saved = Saved { $path }
report-made = { $time } · ModemDesk { $version }
report-masked = Identifiers are masked, and the position is left out.
report-simulated = These figures come from a simulated modem.
report-findings = Findings
report-cells = Cells
report-signal = Signal
report-no-history = No signal was recorded in this period.
report-extremes = { $low } to { $high } { $unit }
report-plot-key = Red marks times without service, and a dotted line a change of cell.
report-survey = Band survey at { $time }
report-antenna-positions = Antenna positions
report-position = Position
report-no-position = No position was found in this period.
report-drive = Drive: { $name }. The colours show the signal.
report-outline-credit = Outlines: Natural Earth
report-bad-name = “{ $path }” must end in .html for a report, or in .zip for a support bundle.
report-too-long = A site's name has at most { $name } characters, and its notes { $notes }.
file-report = Save the site report
    .body = It opens in any browser, needs no other file, and prints on A4 or Letter.
    .verb = Save
bundle-title = Support bundle
bundle-about = A zip file for whoever helps you: the report and the findings with identifiers masked, and a trace that replays this modem. It holds your notes, but no PIN, password or message.
bundle-save = Save a bundle…
file-bundle = Save a support bundle
    .body = The modem is read once more for the trace, which takes a few seconds.
    .verb = Save
