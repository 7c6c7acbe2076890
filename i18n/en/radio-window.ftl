## The Cells panel

panel-cells = Cells
cells-tab-now = Now
cells-tab-history = History
cells-tab-aiming = Aiming
cells-tab-operators = Operators
raw-show = Raw reply
raw-title = What the modem said
save-it = Save
best = Best

cell-anchor = { $name } anchor
card-carriers = Aggregated carriers
carriers-total = { $mhz } MHz in all
carrier-active = Active
carrier-idle = Standby
card-neighbours = Neighbours
neighbours-reading = Asking the modem…
neighbours-none = The modem lists none. Some list them only while idle, and some never.
no-cell = No cell
no-cell-advice = The modem hears no cell that it may use. If there should be coverage here, look for a band or cell lock, and check the antenna.
no-cell-bands = Check the bands
no-cell-operators = Look for networks

span-off = Off
span-minutes = { $count } min
span-hours = { $count } h
span-days = { $count ->
    [1] 1 day
    [365] 1 year
   *[other] { $count } days
}
history-now = Back to now
history-hint = Scroll to zoom, drag to move
history-empty = Nothing was recorded in this period
history-changes = { $count ->
    [one] 1 cell change
   *[other] { $count } cell changes
}
history-keep = Keep for
history-since = Recorded since { $time }
history-exported = { $count ->
    [one] 1 sample
   *[other] { $count } samples
} saved to { $path }
legend-cell-change = Cell change
legend-outage = No service
file-history = Export the history
    .body = Every sample of the period that the plot shows, as CSV. It names the cells, and so tells where the modem was.
    .verb = Export
confirm-retention = Delete the older history?
    .body = Samples older than the new limit are deleted now, for every modem.
    .verb = Delete

aim-below = { $db } dB below
aim-reset = Reset peak
card-positions = Positions
position-number = Position { $number }
positions-advice = Hold the antenna still for three seconds and press Enter. Each position is listed here for comparison.

card-networks-found = Networks in reach
scan-dots = Scan…
scan-advice = A scan lists the networks that the modem can hear, so that one can be chosen by hand.
scan-running = Scanning
scan-elapsed = { $seconds } s of at most { $most }
operator-registering = Registering
operator-by-hand = Chosen by hand
operator-use = Use only this…
operator-use-automatic = Choose automatically
confirm-scan = Scan for networks?
    .body = It takes up to three minutes. Calls, messages and data may be interrupted meanwhile.
    .verb = Scan
confirm-operator = Use only this network?
    .body = The modem keeps this choice, and has no service where the network has none. If the network refuses, the earlier choice is put back.
    .verb = Use it

## The Bands panel

panel-bands = Bands
bands-tab-settings = Settings
bands-tab-survey = Survey
bands-reading = Reading the bands
    .advice = This takes a moment.
open-console = Open the Console

card-bands = Enabled bands
bands-count = { $enabled } of { $supported }
bands-all = All
band-in-use = In use
bands-all-off = None
bands-all-on = All on
bands-locked = Locked
bands-not-applied = Not applied yet
bands-apply = Apply…
bands-discard = Discard
bands-unlock = Enable all…
bands-restore = Restore as first seen…
bands-add = Add, such as B28
bands-restart-note = This modem restarts to apply a change of bands.
bands-none-of = Tick at least one band of { $rat }. To do without { $rat }, change the technology.
card-presets = Presets
preset-name = A name for the ticked bands

lock-dots = Lock…
lock-lift = Unlock…
lock-any-cell = Any cell
lock-band = Band, such as n78
lock-spacing = Spacing in kHz
lock-advice = Or pick a cell in the Cells panel.
lock-unsupported = ModemDesk knows no way to lock this modem to a cell.
lock-needs-channel = Give the channel's number.
lock-not-a-number = "{ $text }" is not a number that fits here.

card-finding-service = Finding service
wait-advice = A change is undone if no service comes within:
channels-clear = Clear stored channels…
confirm-clear-channels = Clear the stored channels?
    .body = The modem forgets where it last found service, restarts, and searches every channel. That can take some minutes.
    .verb = Clear and restart

wish-bands = Only { $bands }
wish-all-bands = Every supported band
wish-mode = Technology: { $mode }
wish-lock = Only { $lock }
wish-no-lock = No cell lock
wish-first-seen = Bands, technology and cell lock as they were when this modem was first seen
wish-clear-channels = Clearing the stored channels
wish-with-wait = { $wish }, with { $seconds } s to find service
confirm-change = Change what the modem may use?
    .body = Service drops for a moment, and some modems restart. If service does not return, the present setting is put back.
    .verb = Change
change-under-way-advice = A change of bands, technology or cell lock is under way.
change-show = Show
change-undo = Undo now
change-keep = Keep without service
change-recovering = An earlier change was cut short.
change-waiting-advice = If no service comes in time, the earlier setting is put back.
change-undoing-advice = The earlier setting is being put back.
closing-after-undo = The window closes once the earlier setting is back. Close it again to leave that to the next start.

card-survey-bands = Bands to try
card-surveying = Survey
card-ranking = Ranking
survey-advice = Each band is tried alone and measured for five seconds. The present setting is put back afterwards.
survey-start = Start…
survey-stop = Stop
survey-apply = Lock to { $band }…
survey-restored = The earlier setting is back.
survey-stopped = Stopped early. The earlier setting is back.
confirm-survey = Survey these bands?
    .body = Service comes and goes until the survey ends, and some modems restart for each band.
    .verb = Start
