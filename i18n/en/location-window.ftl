## The GNSS panel

panel-gnss = GNSS
gnss-tab-position = Position
gnss-tab-accuracy = Accuracy
gnss-tab-sentences = Sentences
gnss-tab-receiver = Receiver
source-modem = The modem's own receiver
    .about = It needs an antenna on the modem's GNSS port. A receiver that was off is turned off again when you stop.
source-receiver = A stand-alone receiver
    .about = Any receiver that sends NMEA. Its rate is detected, and nothing is sent to it until you open its settings.
source-log = A log file
    .about = Play recorded NMEA back, at any speed.
source-use = Start the { $name }
source-port = Serial port, or tcp://HOST:PORT
source-listen = Listen
source-open-log = Open a log…
source-choose = Choose a source
source-stop = Stop
file-nmea = Play an NMEA log
    .body = Time stamps, other traffic and damaged sentences in it are passed over.
    .verb = Play
log-play = Play
log-pause = Pause
log-speed = Speed ×
fix-kind = { $dimensions ->
        [0] Fix
       *[other] { $dimensions }D fix
    }
fix-last-known = Last known
sky-title = Sky
sky-count = { $used } used{ $seen ->
        [0] {""}
       *[other] {" "}of { $seen } in view
    }
sky-signals = Signals, C/N0 in dB-Hz
sky-untold = The source has not told of any satellites.
reports-title = Reports
sentences-made = The source sends no positions as NMEA. GGA and RMC are made from its replies.
serve-nmea = Serve on 127.0.0.1:{ $port }, for gpsd or QGIS

scatter-title = Scatter
scatter-about = For an antenna that stands still. The inner ring holds half of the fixes.
scatter-mean = Mean { $place }
scatter-clear = Start afresh
first-fix-title = Time to first fix
first-fix-about = A cold start forgets everything, and a hot one nothing.
first-fix-waiting = Searching for { $seconds } s
request-title = Ask for a fix
request-accuracy = Accuracy in m
request-timeout = Time-out in s
request-age = Age of a stored fix in s
request-interval = Repeat every s
request-partial = Partial fixes too
request-ask = Get a fix
request-finish = Take the best so far
request-best = Best so far: { $fix }
request-nothing = No fix came.

receiver-reading = Reading the receiver's settings
receiver-is-log = A log has no settings
receiver-changed = The receiver has accepted the change
receiver-save = Keep switches after a restart
receiver-read = Read again
receiver-apply = Apply
receiver-on = On
receiver-off = Off
confirm-rate = Change the receiver's rate?
    .body = The receiver keeps it after a restart. Whatever else reads it must be set to the same rate.
    .verb = Change the rate
engine-mode-about = A new mode counts from the next start of the receiver. The assisted ones follow the SUPL settings in the Location panel.
engine-quality = Quality of service
engine-quality-about = Accuracy is { $accuracy } (2 to 10000) and performance is { $performance } (0 to 255). The manual gives no units; they are probably metres and seconds.
engine-sentences-about = What the modem sends, until it is turned off.
pulse-never = Never
pulse-first = After the first fix
pulse-3d = With a 3D fix
pulse-2d = With a 2D fix
pulse-always = Always
pulse-width = Width, 2 to 998 ms
odometer-start = Start at, in m
fence-mode-never = No reports
fence-mode-enter = On entering
fence-mode-leave = On leaving
fence-mode-both = Both ways
fence-shape-radius = Centre and radius
fence-shape-rim = Centre and rim point
fence-shape-triangle = Three corners
fence-shape-quadrangle = Four corners
fence-places = Latitude, longitude, then metres or more
fence-add = Add
fence-remove = Remove

## The Map panel

panel-map = Map
map-follow = Follow
map-fit = Fit
map-point = Point
map-credit = Made with Natural Earth
file-map = Open a map file
    .body = An MBTiles file of PNG, JPEG or WebP tiles. It is only read.
    .verb = Open
map-file-unreadable = { $path } cannot be read as an MBTiles file: { $cause }
map-not-raster = { $source } does not hold map pictures that can be shown.
    .advice = Vector tiles cannot be. Pictures must be PNG, JPEG or WebP, of 1024 pixels at most.
map-bad-url = The setting tile_url must start with http, and have {"{z}, {x} and {y}"} in it.
map-offline = Tiles could not be fetched: { $cause }
    .advice = Click Online to try again.
colouring-rsrp = RSRP
colouring-sinr = SINR
colouring-band = Band
colouring-cell = Cell
legend-no-service = No service
legend-unknown = Not measured
legend-handover = Change of cell
drives-title = Drives
drives-about = A drive keeps each position with the cell and its signal.
drive-record = Record a drive
drive-finish = Finish the drive
drive-import = Import…
drive-export = Export
drive-delete = Delete
drive-exported = Exported { $size }
drive-bad-ending = The name must end in .csv, .gpx, .kml or .geojson.
file-drive-out = Export the drive
    .body = The ending of the name chooses the format: .csv, .gpx, .kml or .geojson.
    .verb = Export
file-drive-in = Import a track
    .body = An NMEA log or a GPX file. It is kept as a drive.
    .verb = Import
confirm-drive = Delete this drive?
    .body = It cannot be brought back.
    .verb = Delete
