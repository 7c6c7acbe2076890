# Model-written translation of ../en/location.ftl. No native speaker has reviewed it.

fix-decimal = Grad
fix-dms = GMS
fix-utm = UTM
fix-altitude = Höhe über Meer
fix-speed = Tempo
fix-course = Kurs
fix-dops = HDOP / VDOP / PDOP
fix-error = Fehler horizontal
fix-vertical-error = Fehler vertikal
fix-from-hdop = etwa { $error }, aus HDOP
fix-method = Ermittelt
fix-time = Zeit
fix-rollover = Wochenüberlauf? Dann gilt
fix-age = Alter
fix-none = Kein Fix

method-autonomous = Per Satellit
method-differential = Mit Korrekturdaten
method-precise = Mit Präzisionsdienst
method-rtk_float = RTK, Float
method-rtk_fixed = RTK, Fixed
method-dead_reckoning = Per Koppelnavigation
method-manual = Eingegeben
method-simulated = Simuliert
method-assisted = Per Satellit, unterstützt
method-network = Vom Netz

start-cold = Kaltstart
start-warm = Warmstart
start-hot = Heißstart
first-fix-after = Erster Fix nach { $seconds } s

system-gps = GPS
system-glonass = GLONASS
system-galileo = Galileo
system-beidou = BeiDou
system-qzss = QZSS
system-navic = NavIC
system-sbas = SBAS
sky-satellite = Satellit
sky-system = System
sky-elevation = Elevation
sky-azimuth = Azimut
sky-cn0 = C/N0
sky-used = Genutzt
spread-summary = CEP { $cep } m, 95 % innerhalb { $most } m, Fixes: { $fixes }

obstacle-no_data = Es kommen keine Daten an
    .advice = Prüfen Sie Kabel und Port. Manche Modems senden Positionen erst, wenn eine Antenne angeschlossen ist.
obstacle-antenna_open = Die Antenne ist nicht angeschlossen
    .advice = Prüfen Sie Stecker und Kabel.
obstacle-antenna_shorted = Die Antenne ist kurzgeschlossen
    .advice = Suchen Sie nach einem gequetschten Kabel oder einer passiven Antenne an einem Anschluss mit Speisespannung.
obstacle-jammed = Die Signale werden gestört
    .advice = Halten Sie die Antenne von Sendern, USB-3-Kabeln und Schaltnetzteilen fern.
obstacle-no_satellites = Kein Satellit wird empfangen
    .advice = Prüfen Sie, ob die Antenne am GNSS-Anschluss steckt und Strom hat, und sorgen Sie für freie Sicht zum Himmel.
obstacle-weak_signals = Die Signale sind zu schwach
    .advice = Ein erster Fix braucht vier Satelliten mit mindestens etwa 28 dB-Hz. Bringen Sie die Antenne ins Freie.
obstacle-acquiring = Bahndaten werden gelesen
    .advice = Die Signale sind gut. Nach einem Kaltstart dauert das etwa eine halbe Minute.
obstacle-searching = Satelliten werden gesucht
    .advice = Diese Quelle meldet nicht, was sie empfängt. Sorgen Sie für freie Sicht zum Himmel, und warten Sie eine Minute.

device-starting = Startet
device-ready = Stumm
device-active = Aktiv
device-away = Getrennt
device-finished = Beendet
device-error = Fehler
data-quality-unknown = Unbekannt
data-quality-loss = Ausfall
data-quality-partial = Teilweise
data-quality-normal = Normal
source-changed = Quelle: { $device }. Daten: { $quality }.
sentence-counts = Sätze: { $sentences }, beschädigt: { $damaged }

gnss-unsupported = Es ist kein Weg bekannt, in diesem Modem ({ $modem }) einen Satellitenempfänger zu betreiben.
    .advice = Verwenden Sie daneben einen separaten Empfänger.
gnss-refused = Das Modem hat seinen Satellitenempfänger nicht gestartet.
    .advice = Manche Modellvarianten haben keinen. Ein separater Empfänger funktioniert neben jedem Modem.
gnss-no-fix = Kein Fix. { $cause }.
gnss-inaccurate = Kein Fix war so genau wie verlangt.
gnss-bad-accuracy = der Wert muss zwischen 0,1 und 1000000 Metern liegen (Eingabe mit Dezimalpunkt)
gnss-no-restart = Für die Startart „{ $start }“ ist bei diesem Empfänger kein Befehl bekannt.
gnss-restart-ignored = Der Empfänger hat nicht neu gestartet.
gnss-no-settings = Nur beim Empfänger des ME3630 lassen sich hier Einstellungen ändern.
gnss-not-receiver = Das geht nur mit einem separaten Empfänger.
    .advice = Wählen Sie einen als Quelle, oder geben Sie seinen Port mit --receiver an.
receiver-mute = Von { $port } kommen keine NMEA-Sätze.
    .advice = Prüfen Sie, ob der Empfänger Strom hat, sein TX an RX des Adapters liegt und er auf NMEA-Ausgabe eingestellt ist.
receiver-unknown = Der Empfänger antwortet nicht wie einer von MediaTek oder Quectel, daher ist für ihn kein Neustartbefehl bekannt.
last-fix-none = Es wurde noch keine Position gespeichert.
last-fix-forgotten = Die letzte bekannte Position wurde gelöscht.
serve-failed = Port { $port } lässt sich nicht öffnen: { $cause }
stream-no-json = Sätze gibt es nicht als JSON.
    .advice = Verwenden Sie gnss track --json.
script-degrees = Grad von -{ $most } bis { $most }
model-l76 = Quectel L76, ein separater Empfänger

report-antenna = Antenne
report-jamming = Störung
report-datum = Kartendatum
report-error = Fehler (horizontal, vertikal)
report-ecef = ECEF-Position
report-ecef-velocity = ECEF-Geschw.
report-velocity = Geschw. (Nord, Ost, abwärts)
report-odometer = Wegzähler
report-return-link = Return-Link-Nachricht
report-fence = Geozone
report-integrity = Integrität
report-text = Text
report-engine-event = Letztes Ereignis
report-engine-error = Letzter Fehler
antenna-ok = Verbunden
antenna-open = Offen
antenna-short = Kurzschluss
jamming-none = Keine
jamming-warning = Warnung
jamming-critical = Kritisch
fence-entered = Zone { $fence } betreten
fence-left = Zone { $fence } verlassen
fence-summary = Zone { $values }{ $state ->
        [inside] {" "}(innerhalb)
        [outside] {" "}(außerhalb)
       *[unknown] {""}
    }
integrity-suspect = Satellit { $number } weicht eventuell um { $bias } m ab
integrity-sound = Kein Satellit ist auffällig

engine-event = Ereignis
    .code-8 = Sitzung abgeschlossen
    .code-16 = Sitzung beendet
    .code-32 = Sitzung gestartet
    .code-64 = Server wird kontaktiert
    .code-128 = Mit dem Server verbunden
    .code-256 = Der Server war nicht erreichbar
    .code-512 = Austausch mit dem Server beendet
    .code-16384 = Empfänger ein
    .code-32768 = Empfänger aus
engine-error = Fehler
    .code-0 = Zugriff verweigert
    .code-1 = Fehlerhafte Antwort vom Netz
    .code-2 = Belegt
    .code-3 = Abgebrochen
    .code-4 = Verbindung abgebrochen
    .code-5 = Noch in Arbeit
    .code-6 = Schwerer Fehler
    .code-7 = Allgemeiner Fehler
    .code-8 = Falsche Serveradresse
    .code-9 = Satellitensignal zu schwach
    .code-10 = Ungültige Kategorie
    .code-11 = Ungültiger Parameter
    .code-12 = Netz nicht erreichbar
    .code-13 = Nicht authentifiziert
    .code-14 = Nicht verbunden
    .code-15 = Anfrage abgebrochen
    .code-16 = Erneut versuchen
    .code-17 = Zu wenig Speicher
    .code-18 = Zeit überschritten
    .code-19 = Der Funk ist aus

engine-mode = Modus
engine-mode-standalone = Autonom
engine-mode-ms-based = MS-based
engine-mode-ms-assisted = MS-assisted
engine-accuracy = Genauigkeit
engine-performance = Leistung
engine-sentences = Sätze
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
pq-baud = Serielle Baudrate
    .values = RATE
pq-epe = Fehlerschätzung
pq-1pps = Sekundenpuls
    .values = TYP PULSBREITE
pq-flp = Fitness-Stromsparmodus
pq-txt = Antennenstatus
pq-ecef = ECEF-Position und -Geschwindigkeit
pq-odo = Wegzähler
    .values = on [METER] | off
pq-pz90 = Datum PZ-90.11
pq-glp = GNSS-Stromsparmodus
pq-vel = Geschwindigkeit in drei Richtungen
pq-jam = Störungserkennung
pq-rlm = Return-Link-Nachrichten
pq-geo = Geozonen
    .values = ZONE 0 | ZONE MODUS FORM BREITE LÄNGE (RADIUS | BREITE LÄNGE…)
pq-prec = Dezimalstellen in Sätzen
    .values = BREITE LÄNGE [HÖHE]
pq-gbs = Fehlererkennung (GBS)
pq-value-mode = Der Modus
pq-value-lat = Ein Breitengrad
pq-value-lon = Ein Längengrad
pq-value-rate = Die Baudrate
pq-value-width = Die Pulsbreite in ms
pq-value-type = Der Pulstyp
pq-value-distance = Die Strecke in Metern
pq-value-digits = Die Zahl der Dezimalstellen
pq-value-fence = Die Nummer der Zone
pq-value-shape = Die Form
pq-value-radius = Der Radius in Metern
pq-out-of-range = { $what } muss zwischen { $low } und { $high } liegen; angegeben ist „{ $text }“.
pq-wrong-count = Die Einstellung { $name } erwartet { $form }.
pq-bad-rate = Die Baudrate muss eine von diesen sein: { $rates }.
pq-refused = Der Empfänger hat den Befehl abgelehnt.
pq-unanswered = Der Empfänger hat nicht geantwortet.
    .advice = Nur L26, L70, L76, L80 und L86 von Quectel nehmen diese Befehle an. Prüfen Sie, ob TX des Adapters an RX des Empfängers liegt.
pq-unsupported = Das Modul { $module } kennt ${ $name } nicht.
pq-not-taken = Der Empfänger hat ${ $name } angenommen, meldet aber einen anderen Wert.
pq-written = Der Empfänger hat den Wert angenommen. Er lässt sich nicht auslesen.
pq-read-back = Der Empfänger hat jetzt { $values }.
pq-lacking = Nicht bei diesem Modul
pq-write-only = Nicht auslesbar

track-format-csv = CSV
track-format-gpx = GPX
track-format-kml = KML
track-format-geojson = GeoJSON
nmea-none = { $path } enthält keine NMEA-Sätze.
    .advice = Ein Satz beginnt z. B. mit $GPGGA. Ein komprimiertes Log oder eines im Binärformat eines Herstellers muss erst umgewandelt werden.
nmea-all-damaged = Jeder NMEA-Satz in { $path } ist abgeschnitten oder hat eine falsche Prüfsumme.
    .advice = Die Datei wurde eventuell bearbeitet oder aus einer Tabellenkalkulation gespeichert.
nmea-undated = { $path } enthält Positionen, aber kein Datum.
    .advice = Geben Sie den Starttag mit der Option --date von modemctl an.
nmea-damaged = { $count ->
        [one] Ein Satz war abgeschnitten oder hatte eine falsche Prüfsumme und wurde übersprungen.
       *[other] { $count } Sätze waren abgeschnitten oder hatten eine falsche Prüfsumme und wurden übersprungen.
    }
nmea-some-undated = { $count ->
        [one] Eine Position kam vor dem ersten Datum und wurde ausgelassen.
       *[other] { $count } Positionen kamen vor dem ersten Datum und wurden ausgelassen.
    }
nmea-no-fixes = Die Datei enthält keine Position.
nmea-rollover = Die Datumsangaben sind über 1024 Wochen alt. Ist das Log neuer, ist der Wochenzähler des Empfängers übergelaufen; --fix-rollover korrigiert das.
gpx-cut = Die Datei ist abgeschnitten. Der Teil davor wurde gelesen.
gpx-bad-times = { $count ->
        [one] Ein Punkt hat eine Zeit, die nicht ISO 8601 entspricht, und wurde ohne sie gelesen.
       *[other] { $count } Punkte haben eine Zeit, die nicht ISO 8601 entspricht, und wurden ohne sie gelesen.
    }
gpx-too-deep = Elemente sind mehr als { $most } Ebenen tief verschachtelt
gpx-bad-point = bei einem Punkt fehlt Breite oder Länge, oder der Wert ist unmöglich
drive-size = { $km } km, { $points ->
        [one] 1 Punkt
       *[other] { $points } Punkte
    }
drive-saved = Als Fahrt { $id } gespeichert, „{ $name }“: { $size }
drive-deleted = Die Fahrt wurde gelöscht.
drive-empty = Es gab keine Position, daher wurde keine Fahrt gespeichert.
drive-unknown = Diese Fahrt gibt es nicht.
    .advice = modemctl drive list zeigt die vorhandenen.
drive-name-long = Der Name einer Fahrt darf höchstens { $most } Zeichen haben.
drive-too-long = Eine Fahrt darf höchstens { $most } Punkte haben.
drive-without-modem = Es wurde kein Modem gefunden, daher werden nur Positionen aufgezeichnet.
drives-none = Noch keine Fahrten
map-layer-outline = Umriss
map-layer-file = Datei…
map-layer-online = Online
