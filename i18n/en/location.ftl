## Fixes

fix-decimal = Degrees
fix-dms = DMS
fix-utm = UTM
fix-altitude = Above sea level
fix-speed = Speed
fix-course = Course
fix-dops = HDOP / VDOP / PDOP
fix-error = Horizontal error
fix-vertical-error = Vertical error
fix-from-hdop = about { $error }, from HDOP
fix-method = Obtained
fix-time = Time
fix-rollover = Week rollover? Then it is
fix-age = Age
fix-none = No fix

method-autonomous = From satellites
method-differential = With corrections
method-precise = With the precise service
method-rtk_float = RTK, float
method-rtk_fixed = RTK, fixed
method-dead_reckoning = By dead reckoning
method-manual = Typed in
method-simulated = Simulated
method-assisted = From satellites, assisted
method-network = By the network

start-cold = Cold start
start-warm = Warm start
start-hot = Hot start
first-fix-after = First fix after { $seconds } s

system-gps = GPS
system-glonass = GLONASS
system-galileo = Galileo
system-beidou = BeiDou
system-qzss = QZSS
system-navic = NavIC
system-sbas = SBAS
sky-satellite = Satellite
sky-system = System
sky-elevation = Elevation
sky-azimuth = Azimuth
sky-cn0 = C/N0
sky-used = Used
spread-summary = CEP { $cep } m, 95 % within { $most } m, of { $fixes } fixes

obstacle-no_data = No data is coming in
    .advice = Check the cable and the port. Some modems send positions only once an antenna is attached.
obstacle-antenna_open = The antenna is not connected
    .advice = Check its plug and its cable.
obstacle-antenna_shorted = The antenna is short-circuited
    .advice = Look for a crushed cable, or a passive antenna on a port that supplies power.
obstacle-jammed = The signals are being jammed
    .advice = Move the antenna away from transmitters, USB 3 cables and switching power supplies.
obstacle-no_satellites = No satellite is heard
    .advice = Check that the antenna is on the GNSS port and has power, and give it a view of the sky.
obstacle-weak_signals = The signals are too weak
    .advice = A first fix needs four satellites at about 28 dB-Hz or more. Take the antenna outdoors.
obstacle-acquiring = Reading the satellites' orbits
    .advice = The signals are good. After a cold start this takes about half a minute.
obstacle-searching = Searching for satellites
    .advice = This source does not tell what it hears. Give the antenna a view of the sky, and wait a minute.

## Sources

device-starting = Starting
device-ready = Silent
device-active = Active
device-away = Away
device-finished = Finished
device-error = Failed
data-quality-unknown = Unknown
data-quality-loss = Lost
data-quality-partial = Partial
data-quality-normal = Normal
source-changed = Source: { $device }. Data: { $quality }.
sentence-counts = { $sentences } sentences, { $damaged } damaged

gnss-unsupported = No way is known to run a satellite receiver in the { $modem }.
    .advice = Use a stand-alone receiver beside it.
gnss-refused = The modem would not start its satellite receiver.
    .advice = Some variants of a model have none. A stand-alone receiver works beside any modem.
gnss-no-fix = No fix. { $cause }.
gnss-inaccurate = No fix was as accurate as was asked for.
gnss-bad-accuracy = it must be from 0.1 to 1000000 metres
gnss-no-restart = { $start }: no command for it is known for this receiver.
gnss-restart-ignored = The receiver has not restarted.
gnss-no-settings = Only the ME3630's receiver has settings that can be changed here.
gnss-not-receiver = This works only with a stand-alone receiver.
    .advice = Choose one as the source, or name its port with --receiver.
receiver-mute = No NMEA sentences come from { $port }.
    .advice = Check that the receiver has power, that its TX goes to the adapter's RX, and that it is set to send NMEA.
receiver-unknown = The receiver does not answer as a MediaTek or Quectel one does, so no restart command is known for it.
last-fix-none = No position has been stored yet.
last-fix-forgotten = The last known position has been deleted.
serve-failed = Port { $port } cannot be listened on: { $cause }
stream-no-json = Sentences have no JSON form.
    .advice = Use gnss track --json.
script-degrees = degrees from -{ $most } to { $most }
model-l76 = Quectel L76, a stand-alone receiver

## What receivers report

report-antenna = Antenna
report-jamming = Jamming
report-datum = Datum
report-error = Error (horizontal, vertical)
report-ecef = ECEF position
report-ecef-velocity = ECEF velocity
report-velocity = Velocity (north, east, down)
report-odometer = Odometer
report-return-link = Return link message
report-fence = Geofence
report-integrity = Integrity
report-text = Text
report-engine-event = Last event
report-engine-error = Last error
antenna-ok = Connected
antenna-open = Open
antenna-short = Short-circuited
jamming-none = None
jamming-warning = Warning
jamming-critical = Critical
fence-entered = Entered fence { $fence }
fence-left = Left fence { $fence }
fence-summary = Fence { $values }{ $state ->
        [inside] {" "}(inside)
        [outside] {" "}(outside)
       *[unknown] {""}
    }
integrity-suspect = Satellite { $number } may be off by { $bias } m
integrity-sound = No satellite is suspect

engine-event = Event
    .code-8 = Session complete
    .code-16 = Session ended
    .code-32 = Session started
    .code-64 = Calling the server
    .code-128 = Connected to the server
    .code-256 = The server could not be reached
    .code-512 = Finished with the server
    .code-16384 = Receiver on
    .code-32768 = Receiver off
engine-error = Failure
    .code-0 = Access denied
    .code-1 = Bad answer from the network
    .code-2 = Busy
    .code-3 = Cancelled
    .code-4 = Connection broken off
    .code-5 = Still at work
    .code-6 = Fatal error
    .code-7 = General failure
    .code-8 = Wrong server address
    .code-9 = Too little signal from satellites
    .code-10 = Invalid category
    .code-11 = Invalid parameter
    .code-12 = Network out of reach
    .code-13 = Not authenticated
    .code-14 = Not connected
    .code-15 = Request broken off
    .code-16 = Try again
    .code-17 = Out of memory
    .code-18 = Timed out
    .code-19 = The radio is off

## Settings

engine-mode = Mode
engine-mode-standalone = Stand-alone
engine-mode-ms-based = MS-based
engine-mode-ms-assisted = MS-assisted
engine-accuracy = Accuracy
engine-performance = Performance
engine-sentences = Sentences
sentence-gga = GGA
sentence-rmc = RMC
sentence-gsv = GSV
sentence-gsa = GSA
sentence-vtg = VTG

module-l26 = L26
module-l70 = L70
module-l76 = L76
module-l76-l = L76-L
module-l80 = L80
module-l86 = L86
pq-baud = Rate of the serial line
    .values = RATE
pq-epe = Error estimate
pq-1pps = Pulse per second
    .values = TYPE WIDTH
pq-flp = Fitness low-power mode
pq-txt = Antenna status
pq-ecef = ECEF position and velocity
pq-odo = Odometer
    .values = on [METRES] | off
pq-pz90 = PZ-90.11 datum
pq-glp = GNSS low-power mode
pq-vel = Velocity in three directions
pq-jam = Jamming detection
pq-rlm = Return link messages
pq-geo = Geofences
    .values = FENCE 0 | FENCE MODE SHAPE LAT LON (RADIUS | LAT LON…)
pq-prec = Decimals in sentences
    .values = LATITUDE LONGITUDE [ALTITUDE]
pq-gbs = Fault detection (GBS)
pq-value-mode = The mode
pq-value-lat = A latitude
pq-value-lon = A longitude
pq-value-rate = The rate
pq-value-width = The pulse width in ms
pq-value-type = The type of pulse
pq-value-distance = The distance in metres
pq-value-digits = The number of decimals
pq-value-fence = The fence's number
pq-value-shape = The shape
pq-value-radius = The radius in metres
pq-out-of-range = { $what } must be from { $low } to { $high }, not “{ $text }”.
pq-wrong-count = The setting { $name } takes { $form }.
pq-bad-rate = The rate must be one of { $rates }.
pq-refused = The receiver refused the command.
pq-unanswered = The receiver did not answer.
    .advice = Only Quectel's L26, L70, L76, L80 and L86 take these commands. Check that the adapter's TX goes to the receiver's RX.
pq-unsupported = The { $module } does not have ${ $name }.
pq-not-taken = The receiver accepted ${ $name }, but reads back another value.
pq-written = The receiver accepted it. It cannot be read back.
pq-read-back = The receiver now has { $values }.
pq-lacking = Not on this module
pq-write-only = Cannot be read back

## Logs and drives

track-format-csv = CSV
track-format-gpx = GPX
track-format-kml = KML
track-format-geojson = GeoJSON
nmea-none = There are no NMEA sentences in { $path }.
    .advice = A sentence starts like $GPGGA. A log in a maker's binary format, or a compressed one, must be converted first.
nmea-all-damaged = Every NMEA sentence in { $path } is cut off or has a wrong checksum.
    .advice = The file may have been edited, or saved from a spreadsheet.
nmea-undated = { $path } has positions, but no date.
    .advice = Give the day on which it starts, with the option --date of modemctl.
nmea-damaged = { $count ->
        [one] One sentence was cut off or had a wrong checksum, and was skipped.
       *[other] { $count } sentences were cut off or had a wrong checksum, and were skipped.
    }
nmea-some-undated = { $count ->
        [one] One position came before the first date, and was left out.
       *[other] { $count } positions came before the first date, and were left out.
    }
nmea-no-fixes = The file has no position in it.
nmea-rollover = The dates are more than 1024 weeks old. If the log is newer, the receiver has lost count of the weeks; --fix-rollover corrects that.
gpx-cut = The file is cut off. What is before the cut was read.
gpx-bad-times = { $count ->
        [one] One point has a time that is not in ISO 8601, and was read without it.
       *[other] { $count } points have a time that is not in ISO 8601, and were read without it.
    }
gpx-too-deep = elements are nested more than { $most } deep
gpx-bad-point = a point lacks its latitude or longitude, or has an impossible one
drive-size = { $km } km, { $points ->
        [one] 1 point
       *[other] { $points } points
    }
drive-saved = Saved as drive { $id }, “{ $name }”: { $size }
drive-deleted = The drive has been deleted.
drive-empty = There was no position, so no drive has been saved.
drive-unknown = There is no such drive.
    .advice = modemctl drive list shows those that there are.
drive-name-long = A drive's name may have { $most } characters at most.
drive-too-long = A drive may have { $most } points at most.
drive-without-modem = No modem was found, so only positions are recorded.
drives-none = No drives yet
map-layer-outline = Outline
map-layer-file = Map file…
map-layer-online = Online
