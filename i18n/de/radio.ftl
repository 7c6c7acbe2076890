# Model-written translation of ../en/radio.ftl. No native speaker has reviewed it.

field-role = Zelle
field-serving = Aktive Zelle
field-band = Band
field-channel = Kanal
field-frequency = Downlink
field-bandwidth = Bandbreite
field-spacing = Unterträger
field-pci = PCI
field-psc = Scrambling-Code
field-bsic = BSIC
field-site = eNB / Sektor
field-rscp = RSCP
field-ecio = Ec/Io
field-reject = Ablehnungsgrund
field-position = Position

cell-role-primary = Primär
cell-role-nr_leg = 5G-Zweig
cell-role-secondary = Träger
cell-role-neighbour = Nachbar

duplex-fdd = FDD
duplex-tdd = TDD
duplex-sdl = nur Downlink

card-antennas = Antennen
cells-none = Das Modem ist in keiner Zelle.

trend-rising = Steigt
trend-steady = Stabil
trend-falling = Fällt
aim-peak = Max. { $value }
aim-no-signal = Es gibt kein Signal zum Speichern.
positions-none = Keine Position gespeichert.

name-bad = Ein Name hat 1 bis { $most } Zeichen in einer Zeile.
name-unknown = Unter dem Namen „{ $name }“ ist nichts gespeichert.

log-too-fast = Das Intervall muss mindestens { $least } s betragen.
history-none = Für dieses Modem gibt es keinen Verlauf.
    .advice = Das Fenster, modemctl watch und modemctl log zeichnen ihn auf.
history-kept = { $days ->
    [0] Es wird kein Verlauf gespeichert.
    [one] Der Verlauf wird 1 Tag gespeichert.
   *[other] Der Verlauf wird { $days } Tage gespeichert.
}

availability-unknown = Unbekannt
availability-available = Verfügbar
availability-current = Genutzt
availability-forbidden = Verboten

scan-running-advice = Eine Netzsuche dauert bis zu drei Minuten; so lange beantwortet das Modem nichts anderes.
scan-empty = Es wurde kein Netz gefunden.
operator-chosen = Das Modem nutzt jetzt nur { $name }.
operator-automatic = Das Modem wählt sein Netz jetzt selbst.
operator-refused = Das Modem konnte sich bei { $plmn } nicht registrieren; die vorige Wahl gilt wieder. { $cause }

with-cause-number = { $reason } (Ursache { $code })
reject-subscriber = Das Netz kennt diese SIM nicht
    .advice = Fragen Sie den Anbieter der SIM, ob sie aktiviert wurde.
reject-sim = Das Netz nimmt diese SIM nicht an
    .advice = Die SIM ist eventuell gesperrt oder gekündigt. Fragen Sie den Anbieter.
reject-device = Das Netz nimmt dieses Modem nicht an
    .advice = Eventuell ist seine IMEI gesperrt oder die SIM an ein anderes Gerät gebunden.
reject-data = Datendienste sind hier nicht erlaubt
    .advice = Der Vertrag umfasst in diesem Netz oder mit dieser Technologie keine Daten.
reject-services = Diese SIM darf diese Dienste nicht nutzen
    .advice = Der Vertrag ruht eventuell oder umfasst diese Technologie nicht.
reject-forgotten = Das Netz kennt das Modem nicht mehr
    .advice = Das Modem registriert sich von selbst neu. Wiederholt sich das, starten Sie es neu.
reject-network = Dieses Netz ist für die SIM nicht erlaubt
    .advice = Wählen Sie einen anderen Betreiber oder die automatische Netzwahl.
reject-area = Dieses Gebiet ist für die SIM nicht erlaubt
    .advice = Der Vertrag ist auf andere Orte beschränkt.
reject-roaming = Roaming ist in diesem Gebiet nicht erlaubt
    .advice = Versuchen Sie einen anderen Betreiber, oder lassen Sie Roaming für die SIM freischalten.
reject-cells = Keine Zelle in diesem Gebiet passt zum Vertrag
    .advice = Die SIM ist für diese Technologie eventuell nicht freigeschaltet. Lassen Sie die anderen zu.
reject-failure = Das Netz ist gestört
    .advice = Versuchen Sie es später erneut.
reject-voice = Das Netz bietet dem Modem keinen Sprachdienst
    .advice = Daten funktionieren eventuell trotzdem.
reject-bearer = Das Netz hat die erste Datenverbindung abgelehnt
    .advice = Prüfen Sie den APN.
reject-security = SIM und Netz konnten sich nicht gegenseitig authentifizieren
    .advice = Starten Sie das Modem neu. Wiederholt sich das, muss die SIM eventuell ersetzt werden.
reject-congestion = Das Netz ist überlastet
    .advice = Das Modem versucht es von selbst erneut.
reject-private = Die Zelle ist einer geschlossenen Gruppe vorbehalten
    .advice = Lösen Sie eine etwaige Zellbindung, oder wählen Sie einen anderen Betreiber.
reject-option = Der angeforderte Dienst ist nicht verfügbar
    .advice = Fragen Sie den Anbieter der SIM, was der Vertrag umfasst.
reject-protocol = Das Netz hat das Modem nicht verstanden
    .advice = Starten Sie das Modem neu. Wiederholt sich das, suchen Sie nach neuerer Firmware.
reject-other = Das Netz hat abgelehnt
    .advice = Nennen Sie dem Anbieter der SIM die Nummer der Ursache.

mode-auto = Automatisch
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
mode-other = andere Auswahl

band-source-modem = Das Modem nennt diese Bänder selbst.
band-source-manual = Die unterstützten Bänder stammen aus dem Handbuch dieses Modells.
band-source-seen = Dieses Modem hat keine Liste seiner Bänder. Diese wurden bei ihm beobachtet.

card-cell-lock = Zellbindung
lock-to-cell = { $rat }-Kanal { $channel }, Zelle { $pci }
lock-to-channel = { $rat }-Kanal { $channel }, jede Zelle
presets-none = Keine Vorlage gespeichert.
channels-cleared = Der Kanalspeicher ist geleert, und das Modem sucht neu.

band-bad = „{ $text }“ ist kein Band.
    .advice = Bänder heißen z. B. B3 (LTE), n78 (5G), W1 (UMTS) und G900 (GSM).
bands-empty = Es ist kein Band gewählt.
    .advice = Wählen Sie mindestens eines.
bands-unsupported = Dieses Modem unterstützt { $bands } nicht.
    .advice = Es hat { $supported }.
bands-unseen = Bei diesem Modem bisher nicht beobachtet: { $bands }.
    .advice = Beobachtet: { $supported }. Um trotzdem ein anderes Band zu versuchen, fügen Sie es unter „Bänder“ hinzu oder geben Sie --unlisted an.
technology-unsupported = Dieses Modem bietet diese Auswahl an Technologien nicht.
    .advice = Es bietet: { $supported }.
bands-against-lock = Das Modem ist an { $lock } gebunden; das liegt in keinem dieser Bänder.
    .advice = Lösen Sie zuerst die Zellbindung.
technology-while-manual = Bei diesem Modem würde ein Wechsel der Technologie die Wahl des Betreibers aufheben.
    .advice = Kehren Sie zuerst zur automatischen Netzwahl zurück.
technology-has-no-band = Kein Band dieser Technologie ist aktiviert.
    .advice = Aktivieren Sie zuerst eines.
lock-bad-channel = { $channel } ist kein Downlink-Kanal von { $rat } oder gehört nicht zum angegebenen Band.
lock-band-off = Kanal { $channel } liegt in { $bands }; das ist bei diesem Modem nicht aktiviert.
lock-needs-pci = Diese Bindung braucht eine Zelle mit einer Nummer von 0 bis { $most }.
lock-needs-nr-details = Eine 5G-Bindung braucht Band und Unterträgerabstand, und das Modem hat für diesen Kanal nicht beides gemeldet.
    .advice = Geben Sie das Band (z. B. n78) und den Abstand in kHz (z. B. 30) an.
lock-technology-off = Das Modem ist so eingestellt, dass es { $rat } nicht nutzt.
    .advice = Ändern Sie zuerst die Technologie.
lacks-band-lock = ModemDesk kennt keinen Weg, bei diesem Modem Bänder zu wählen.
    .advice = Der Standard hat keinen Befehl dafür. Den des Herstellers können Sie in der Konsole eingeben.
lacks-technology-choice = ModemDesk kennt keinen Weg, bei diesem Modem die Technologie zu wählen.
lacks-cell-lock = ModemDesk kennt keinen Weg, dieses Modem an eine { $rat }-Zelle zu binden.
lacks-channel-list = Dieses Modem hat keinen Befehl, um seinen Kanalspeicher zu leeren.

stage-writing = Einstellung wird geschrieben
stage-restarting = Modem startet neu
stage-reading_back = Einstellung wird geprüft
stage-waiting = Warten auf Netz
stage-sampling = Messung
progress-undoing = Rücknahme: { $stage }
progress-surveying = { $band } ({ $number } von { $total }): { $stage }
progress-left = { $progress }, noch { $seconds } s

change-not-needed = Das Modem ist bereits so eingestellt.
change-kept = Geändert, ohne auf Netz zu warten.
change-has-service = Geändert, und das Modem hat Netz.
change-on-cell = Geändert. Das Modem hat Netz über { $cell }.
change-elsewhere = Geändert. Das Modem hat Netz, aber über { $cell }, was nicht der Auswahl entspricht.
change-only-seen = Es hat eventuell mehr Bänder als bisher beobachtet; fügen Sie diese namentlich hinzu (modemctl: --unlisted).
change-left-on = Diese Bänder bleiben aktiviert, da sie in einer Liste des Modems stehen, die keines der gewählten enthält: { $bands }.
change-radio-off = Der Funk ist aus, daher könnte das Modem kein Netz finden.
    .advice = Schalten Sie ihn zuerst ein.
change-needs-pin = Diese Änderung startet das Modem neu, und die SIM würde dann nach der PIN fragen.
    .advice = Nehmen Sie die Änderung im Fenster vor, wo sich die PIN eingeben lässt, schalten Sie die PIN vorher aus, oder geben Sie --keep an.
change-under-way = An diesem Modem läuft bereits eine andere Änderung.
    .advice = Warten Sie, bis sie beendet ist.
change-cancelled = Die Änderung wurde gestoppt.
change-no-service = Innerhalb von { $seconds } s kam kein Netz.
    .advice = Mit dieser Auswahl gibt es hier eventuell keinen Empfang. Ein Bandtest zeigt, welche Bänder Empfang haben.
change-no-sim = Das Modem kann sich wegen seiner SIM nicht registrieren: { $state }.
    .advice = Startet eine Änderung das Modem neu, fragt die SIM erneut nach der PIN. Geben Sie sie im Fenster ein, oder schalten Sie die PIN vorher aus.
change-not-taken = Das Modem hat den neuen Wert von { $setting } nicht behalten: Es hat { $actual } statt { $wanted }.
change-undone = { $cause } Die vorige Einstellung gilt wieder.
change-not-undone = Die vorige Einstellung ließ sich nicht wiederherstellen. { $cause }
    .advice = Sie ist gespeichert und wird wiederhergestellt, wenn dieses Modem das nächste Mal verbunden wird.
change-recovered = Eine frühere Änderung an diesem Modem wurde unterbrochen. Die Einstellung davor gilt wieder.

survey-found-nothing = Auf keinem der Bänder gab es Netz.
survey-no-service = Kein Netz
survey-refused = Das Modem hat dieses Band abgelehnt

cli-undoing = Die vorige Einstellung wird wiederhergestellt. Unterbrechen Sie erneut, um das dem nächsten Aufruf zu überlassen.
cli-bands-enabled = { $rat } aktiviert
cli-bands-off = { $rat } deaktiviert
cli-one-of = { $current } (möglich: { $all })
cli-survey-best = { $band } ist am besten. Die Einstellung ist unverändert; zum Ändern: modemctl bands lock { $band }
