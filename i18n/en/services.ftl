## What a modem offers

service-privacy = Tells who asks for its position
service-network = Asks the network for a position
service-messages = Shows positioning messages
service-supl = Takes a SUPL server
service-offered = Yes
service-lacking = No

## Who is asking

prompt-location = Let this client learn where the modem is?
prompt-stream = Let this program have the position?
notice-located = The network has given the modem's position to a client
notice-ignored-allowed = Nobody answered, so a client got the modem's position
notice-ignored-denied = Nobody answered, so a client was denied the modem's position
client-name = Calls itself
client-id = Client ID
client-wants = Wants
client-anonymous = Unnamed client
client-not-given = Not given
notification-notify = Only tells
notification-allow-if-ignored = Allowed if ignored
notification-deny-if-ignored = Denied if ignored
wanted-current = The present position
wanted-current-or-last = The present or last known position
wanted-initial = The initial position
privacy-listening = Listening for requests: { $planes }
privacy-unsupported = This modem does not tell who asks for its position (+CMTLR).
    .advice = Its firmware answers such requests by itself.
privacy-asked = { $client } asks for the position
answer-wait = Seconds to answer
program-path = Program
program-chain = Started by
program-port = Port
program-unknown = Unknown program
cli-program-denied = Nobody can be asked, so it is denied. Use --allow-programs, or `modemctl permissions allow stream --device PATH`.

## Asking the network

ask-plane = Plane
ask-accuracy = Accuracy (m)
ask-vertical-accuracy = Height accuracy (m)
plane-control = Control plane
plane-supl = SUPL
plane-lcs-upp = LCS-UPP
positioning-unassisted = GPS, unassisted
positioning-assisted-gps = Assisted GPS
positioning-assisted-ganss = Assisted GANSS
positioning-assisted-both = Assisted GPS and GANSS
positioning-network = The network's choice
positioning-transfer = Send to a third party
positioning-retrieve = Get a third party's
velocity-none = None
velocity-horizontal = Horizontal
velocity-both = Horizontal and vertical
velocity-horizontal-uncertainty = Horizontal, with error
velocity-both-uncertainty = Both, with errors
reports-nmea = NMEA
reports-shapes = Shapes
reports-both = Both
shape-point = Point
shape-circle = Circle
shape-ellipse = Ellipse
shape-polygon = Polygon
shape-altitude = Point with height
shape-ellipsoid = Ellipsoid
shape-arc = Arc
gad-circle = Circle, radius { $radius } m
gad-ellipse = Ellipse, { $major } m by { $minor } m at { $angle }°
gad-polygon = Polygon, { $count } corners
gad-altitude = Point, height { $height } m
gad-ellipsoid = { $ellipse }, height { $height } ± { $error } m
gad-arc = Arc, { $inner } m to { $outer } m, { $from }° to { $to }°
gad-confidence = { $percent } % sure
gad-missing = The network's position has no <{ $name }>.
gad-wrong = The network's position has “{ $text }” for <{ $name }>, which must be from { $low } to { $high }.
gad-corners = The network's polygon has { $count } corners, and must have 3 to 15.
xml-broken = The modem sent broken XML: { $cause }
xml-cut = The modem sent XML that is cut off.
xml-too-deep = The modem sent XML that is nested more than { $limit } deep.
xml-too-long = The modem sent more than { $limit } KiB of XML in one message.
ask-out-of-range = { $what } must be from { $low } to { $high }.
ask-zero = The time-out and the count must be at least 1.
ask-interval-short = The interval must not be shorter than the time-out.
ask-needs-interval = A count or a fence needs an interval.
ask-no-shape = At least one shape must be accepted.
ask-bad-sentence = Sentences are named like GPRMC.
ask-third-party-wrong = The two methods with a third party need its address, and the others take none.
network-location-unsupported = This modem cannot ask the network for a position (+CMOLR).
    .advice = Its own receiver may still give one.
network-location-refused = The modem refused this request for a position.
    .advice = It gives its ranges as { $ranges }
network-location-failed = The network gave no position: { $cause } (+CMOLRE: { $raw }).
network-location-silent = The network gave no position in { $seconds } s.
network-location-none = No position came.
network-cause = unknown cause
    .code-0 = the method is not supported
    .code-1 = more assistance data is needed
    .code-2 = too few satellites
    .code-3 = the modem is busy
    .code-4 = network error
    .code-5 = too many connections to open another
    .code-6 = too many users to open a connection
    .code-7 = a handover got in the way
    .code-8 = the connection to the server failed
    .code-9 = the modem is out of memory
messages-unsupported = This modem does not pass on positioning messages (+CPOSR).
positioning-kind = Other message
    .pos_meas = Measurement request
    .pos_meas_req = Measurement report
    .assist_data = Assistance data
    .location = Position
    .otdoa_meas = OTDOA measurement
    .ecid_meas = Enhanced cell ID measurement
    .otdoa_assist_req = OTDOA assistance request
    .capabilities = Capabilities
    .msg = Status message
    .pos_err = Positioning error
    .reset_assist_data = Reset of assistance data
    .bluetooth_meas = Bluetooth measurement
    .sensor_meas = Sensor measurement
    .sensor_assist_req = Sensor assistance request
    .tbs_meas = Beacon measurement
    .tbs_assist_req = Beacon assistance request
    .wlan_meas = WLAN measurement

## SUPL

prompt-supl = Let a SUPL server help with this fix? It learns roughly where the modem is.
prompt-supl-roaming = Let a SUPL server help while roaming? It learns roughly where the modem is.
supl-usage = Usage
supl-usage-automatic = Automatic
supl-usage-at-home = Automatic at home
supl-usage-ask = Always ask
supl-usage-disabled = Disabled
supl-assistance = The modem's engine
assistance-off = As the modem is set
assistance-ms-based = MS-based
assistance-ms-assisted = MS-assisted
supl-fallback = Fall back to the next server
supl-fallback-for = For { $seconds } s
supl-fallback-time = Seconds of fallback
supl-server = Server
supl-no-server = None
supl-modems-own = The modem's own
supl-access-point = Access point
supl-engine-mode = Mode
supl-through = Through { $apn }
supl-default = Default
supl-home-only = Home network only
supl-remove-on-sim-change = Goes with the SIM
supl-fixed = Not editable
supl-none = There are no servers, so the modem uses the one it has.
supl-sim-changed = The SIM has changed.{ $count ->
    [0] { "" }
   *[other] { " " }SUPL servers removed: { $servers }
}
supl-bad-address = “{ $text }” is not a host name or IPv4 address with an optional port.
supl-bad-access-point = “{ $text }” is not an access point's name, which has letters, digits, dots and dashes.
supl-too-many = There can be no more than { $limit } servers.
supl-twice = { $address } is in the list already.
supl-unknown = { $address } is not in the list.
supl-not-editable = { $address } is marked as not editable.
supl-no-candidate = No server in the list may be used here.
    .advice = Add or enable one. While roaming, those for the home network only are passed over.
supl-unsupported = No way is known to give this modem a SUPL server.
supl-engine-running = This modem takes a server only while its GNSS engine is off.
supl-not-taken = The modem did not take the server. It has: { $found }
supl-home-unknown = The SIM does not give its IMSI, or the length of its network code.
    .advice = Add the server by name: h-slp.mncNNN.mccNNN.pub.3gppnetwork.org
supl-disabled = SUPL is disabled in the settings.
supl-denied = The use of SUPL was not allowed.
    .advice = Answer the prompt or change the usage setting; modemctl also takes --allow-supl.
supl-asking = The engine is waiting for an answer about SUPL.
unassisted = The engine runs without assistance.
session-periodic = Periodic
session-area = Area: { $fence }
session-counted = Every { $seconds } s, { $count } left
session-endless = Every { $seconds } s, until cancelled
session-notify = Notify
session-unknown = There is no session { $id }.
session-cancelled = The session has been cancelled
sessions-none = No session is running.
notice-session-report = The network has reported the modem's position

## Fences

fires-on-entry = Entry
fires-on-exit = Exit
fires-on-both = Entry and exit
area-circle = Circle
area-polygon = Polygon
area-cell = Cell
fence-cell = Cell { $cell } of { $plmn }
firing-entered = Entered { $name }
firing-left = Left { $name }
firings-none = No fence has fired.
fences-none = There are no fences.
fences-none-watched = No circle or polygon is enabled yet.
fences-enabled = Fences enabled: { $count }
fences-disabled = Fences disabled: { $count }
fences-deleted = Fences deleted: { $count }
fences-exported = Fences exported: { $count }
fences-imported = Fences added: { $added }.{ $known ->
    [0] { "" }
   *[other] { " " }Known already: { $known }.
}{ $skipped ->
    [0] { "" }
   *[other] { " " }Skipped, as they enclose nothing: { $skipped }.
}
fence-bad-name = A fence needs a name of one line and at most { $limit } characters.
fence-bad-plmn = A network's code has five or six digits.
fence-bad-radius = The radius must be from { $low } m to { $high } km.
fence-few-corners = A polygon needs at least three corners.
fence-many-corners = A polygon can have no more than { $limit } corners.
fence-round-pole = A polygon cannot go round a pole. A circle can.
fence-small = The polygon is too small or too thin: it must be as roomy as a circle with a radius of { $low } m.
fence-bad-position = “{ $text }” is not a latitude and a longitude in degrees, such as 55.62,12.03
fence-bad-cell = “{ $text }” is not a network and a cell, such as 26201:27447297.
fence-no-cell = The modem does not know its cell at present.
fence-needs-area = Give --circle with --radius, or --polygon, or --cell.
fence-unknown = There is no fence “{ $name }”.
fence-ambiguous = Several fences are called “{ $name }”. Give an id instead.
fences-too-many = There can be no more than { $limit } fences.
fences-not-json = { $path } is not GeoJSON: { $cause }
fences-bad-feature = { $path }, feature { $number }: { $cause } Nothing was imported.
fences-bad-property = “{ $text }” is no value for “{ $name }”.
fences-bad-position = { $text } is not a longitude and a latitude in degrees (WGS 84).
fences-none-in-file = { $path } has no polygon, and no point with a “radius”.
slots-too-many = The receiver holds { $limit } fences, and these are { $count }.
slots-unfit = The receiver cannot hold “{ $name }”: it takes circles, and polygons of three or four corners.
slots-loaded = Fences now in the receiver: { $count }
