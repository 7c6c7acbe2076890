## Cells

field-role = Cell
field-serving = Serving cell
field-band = Band
field-channel = Channel
field-frequency = Downlink
field-bandwidth = Bandwidth
field-spacing = Subcarriers
field-pci = PCI
field-psc = Scrambling code
field-bsic = BSIC
field-site = eNB / sector
field-rscp = RSCP
field-ecio = Ec/Io
field-reject = Refused because
field-position = Position

cell-role-primary = Primary
cell-role-nr_leg = 5G leg
cell-role-secondary = Carrier
cell-role-neighbour = Neighbour

duplex-fdd = FDD
duplex-tdd = TDD
duplex-sdl = downlink only

card-antennas = Antennas
cells-none = The modem is on no cell.

trend-rising = Rising
trend-steady = Steady
trend-falling = Falling
aim-peak = Peak { $value }
aim-no-signal = There is no signal to save.
positions-none = No position is saved.

name-bad = A name has 1 to { $most } characters, on one line.
name-unknown = Nothing is saved under the name "{ $name }".

log-too-fast = The interval must be at least { $least } seconds.
history-none = There is no history for that modem.
    .advice = The window, modemctl watch and modemctl log record it.
history-kept = { $days ->
    [0] No history is kept.
    [one] History is kept for 1 day.
   *[other] History is kept for { $days } days.
}

## Operators

availability-unknown = Unknown
availability-available = Available
availability-current = In use
availability-forbidden = Forbidden

scan-running-advice = A scan takes up to three minutes, and the modem answers nothing else meanwhile.
scan-empty = No network was found.
operator-chosen = The modem now uses { $name } only.
operator-automatic = The modem now chooses its network itself.
operator-refused = The modem could not register with { $plmn }, and has its earlier choice back. { $cause }

## Why a network refuses

with-cause-number = { $reason } (cause { $code })
reject-subscriber = The network does not know this SIM
    .advice = Ask the SIM's provider whether it has been activated.
reject-sim = The network does not accept this SIM
    .advice = The SIM may be blocked or cancelled. Ask its provider.
reject-device = The network does not accept this modem
    .advice = Its IMEI may be blocked, or the SIM may be tied to another device.
reject-data = Data service is not allowed here
    .advice = The subscription has no data on this network or technology.
reject-services = This SIM may not use these services
    .advice = The subscription may be suspended, or may not cover this technology.
reject-forgotten = The network has lost track of the modem
    .advice = The modem registers afresh by itself. If this repeats, restart it.
reject-network = This network is not allowed for the SIM
    .advice = Choose another operator, or automatic selection.
reject-area = This area is not allowed for the SIM
    .advice = The subscription is limited to other places.
reject-roaming = Roaming is not allowed in this area
    .advice = Try another operator, or have roaming turned on for the SIM.
reject-cells = No cell in this area suits the subscription
    .advice = The SIM may not be enabled for this technology. Allow the others.
reject-failure = The network has a fault
    .advice = Try again later.
reject-voice = The network has no voice service for the modem
    .advice = Data may still work.
reject-bearer = The network refused the first data connection
    .advice = Check the APN.
reject-security = The SIM and the network could not authenticate each other
    .advice = Restart the modem. If this repeats, the SIM may need replacing.
reject-congestion = The network is congested
    .advice = The modem tries again by itself.
reject-private = The cell is for a closed group
    .advice = Lift any cell lock, or choose another operator.
reject-option = The requested service is not available
    .advice = Ask the SIM's provider what the subscription covers.
reject-protocol = The network did not understand the modem
    .advice = Restart the modem. If this repeats, look for newer firmware.
reject-other = The network refused
    .advice = Give the cause's number to the SIM's provider.

## Bands

mode-auto = Automatic
mode-gsm = GSM
mode-umts = UMTS
mode-lte = LTE
mode-lte_m = LTE-M
mode-nb_iot = NB-IoT
mode-nr = 5G
mode-gsm_umts = GSM + UMTS
mode-gsm_lte = GSM + LTE
mode-umts_lte = UMTS + LTE
mode-umts_nr = UMTS + 5G
mode-lte_nr = LTE + 5G
mode-other = another choice

band-source-modem = The modem lists these bands itself.
band-source-manual = The supported bands are those of this model's manual.
band-source-seen = This modem has no list of its bands. These have been seen on it.

card-cell-lock = Cell lock
lock-to-cell = { $rat } channel { $channel }, cell { $pci }
lock-to-channel = { $rat } channel { $channel }, any cell
presets-none = No preset is saved.
channels-cleared = The stored channels are cleared, and the modem is searching afresh.

band-bad = "{ $text }" is not a band.
    .advice = Bands are named like B3 (LTE), n78 (5G), W1 (UMTS) and G900 (GSM).
bands-empty = No band is chosen.
    .advice = Choose at least one.
bands-unsupported = This modem does not support { $bands }.
    .advice = It has { $supported }.
bands-unseen = This modem has not been seen with { $bands }.
    .advice = It has been seen with { $supported }. To try another all the same, add it in the Bands panel or give --unlisted.
technology-unsupported = This modem does not have that choice of technologies.
    .advice = It has: { $supported }.
bands-against-lock = The modem is locked to { $lock }, which is in none of those bands.
    .advice = Lift the cell lock first.
technology-while-manual = On this modem a change of technology would undo the choice of operator.
    .advice = Go back to automatic selection first.
technology-has-no-band = No band of that technology is enabled.
    .advice = Enable one first.
lock-bad-channel = { $channel } is not a downlink channel of { $rat }, or not of the band that was named.
lock-band-off = Channel { $channel } is in { $bands }, which is not enabled on this modem.
lock-needs-pci = This lock needs a cell, numbered from 0 to { $most }.
lock-needs-nr-details = A 5G lock needs the band and the subcarrier spacing, and the modem has not reported both for this channel.
    .advice = Give the band, such as n78, and the spacing in kHz, such as 30.
lock-technology-off = The modem is set not to use { $rat }.
    .advice = Change the technology first.
lacks-band-lock = ModemDesk knows no way to choose bands on this modem.
    .advice = The standard has no command for it. The maker's own can be typed in the Console.
lacks-technology-choice = ModemDesk knows no way to choose the technology on this modem.
lacks-cell-lock = ModemDesk knows no way to lock this modem to a cell of { $rat }.
lacks-channel-list = This modem has no command to clear its stored channels.

## A change under way

stage-writing = Writing the setting
stage-restarting = Restarting the modem
stage-reading_back = Reading the setting back
stage-waiting = Waiting for service
stage-sampling = Measuring
progress-undoing = Going back: { $stage }
progress-surveying = { $band } ({ $number } of { $total }): { $stage }
progress-left = { $progress }, { $seconds } s left

change-not-needed = The modem is already set that way.
change-kept = Changed, without waiting for service.
change-has-service = Changed, and the modem has service.
change-on-cell = Changed. The modem has service on { $cell }.
change-elsewhere = Changed. The modem has service, but on { $cell }, which is not what was chosen.
change-only-seen = It may have more bands than have been seen on it; add those by name (modemctl: --unlisted).
change-left-on = These stay on, in a list of the modem's that has none of the chosen bands: { $bands }.
change-radio-off = The radio is off, so the modem would find no service.
    .advice = Turn it on first.
change-needs-pin = This change restarts the modem, and its SIM would then ask for the PIN.
    .advice = Make the change in the window, where the PIN can be entered, or turn the PIN off first, or give --keep.
change-under-way = Another change to this modem is under way.
    .advice = Wait for it to end.
change-cancelled = The change was stopped.
change-no-service = No service came within { $seconds } seconds.
    .advice = There may be no coverage with that choice here. A survey shows which bands have some.
change-no-sim = The modem cannot register, because of its SIM: { $state }.
    .advice = Where a change restarts the modem, the SIM asks for its PIN again. Enter it in the window, or turn the PIN off first.
change-not-taken = The modem did not keep the new value of { $setting }: it has { $actual } and not { $wanted }.
change-undone = { $cause } The earlier setting is back.
change-not-undone = The earlier setting could not be put back. { $cause }
    .advice = It is saved, and is put back when this modem next connects.
change-recovered = A change to this modem was cut short earlier. The setting from before it is back.

survey-found-nothing = None of the bands gave service.
survey-no-service = No service
survey-refused = The modem refused this band

cli-undoing = Putting the earlier setting back. Interrupt again to leave that to the next run.
cli-bands-enabled = { $rat } enabled
cli-bands-off = { $rat } turned off
cli-one-of = { $current } (one of { $all })
cli-survey-best = { $band } is best. The setting is as it was; to change it, run: modemctl bands lock { $band }
