# Model-written translation of ../en/radio-window.ftl. No native speaker has reviewed it.

panel-cells = Zellen
cells-tab-now = Jetzt
cells-tab-history = Verlauf
cells-tab-aiming = Ausrichten
cells-tab-operators = Betreiber
raw-show = Rohantwort
raw-title = Antwort des Modems
save-it = Speichern
best = Bestwert

cell-anchor = { $name }-Anker
card-carriers = Gebündelte Träger
carriers-total = { $mhz } MHz gesamt
carrier-active = Aktiv
carrier-idle = Standby
card-neighbours = Nachbarzellen
neighbours-reading = Modem wird abgefragt…
neighbours-none = Das Modem nennt keine. Manche nennen sie nur im Ruhezustand, manche nie.
no-cell = Keine Zelle
no-cell-advice = Das Modem empfängt keine Zelle, die es nutzen darf. Sollte es hier Empfang geben, suchen Sie nach einer Band- oder Zellbindung, und prüfen Sie die Antenne.
no-cell-bands = Bänder prüfen
no-cell-operators = Netze suchen

span-off = Aus
span-minutes = { $count } min
span-hours = { $count } h
span-days = { $count ->
    [1] 1 Tag
    [365] 1 Jahr
   *[other] { $count } Tage
}
history-now = Zur Gegenwart
history-hint = Scrollen zoomt, Ziehen verschiebt
history-empty = In diesem Zeitraum wurde nichts aufgezeichnet
history-changes = { $count ->
    [one] 1 Zellwechsel
   *[other] { $count } Zellwechsel
}
history-keep = Behalten
history-since = Aufgezeichnet seit { $time }
history-exported = { $count ->
    [one] 1 Messwert
   *[other] { $count } Messwerte
} in { $path } gespeichert
legend-cell-change = Zellwechsel
legend-outage = Kein Netz
file-history = Verlauf exportieren
    .body = Alle Messwerte des angezeigten Zeitraums als CSV. Die Datei nennt die Zellen und verrät damit, wo das Modem war.
    .verb = Exportieren
confirm-retention = Älteren Verlauf löschen?
    .body = Messwerte, die älter als die neue Grenze sind, werden jetzt für alle Modems gelöscht.
    .verb = Löschen

aim-below = { $db } dB darunter
aim-reset = Max. löschen
card-positions = Positionen
position-number = Position { $number }
positions-advice = Halten Sie die Antenne drei Sekunden still, und drücken Sie Enter. Jede Position erscheint hier zum Vergleich.

card-networks-found = Netze in Reichweite
scan-dots = Suchen…
scan-advice = Eine Netzsuche listet die Netze auf, die das Modem empfängt, damit Sie eines manuell wählen können.
scan-running = Netzsuche
scan-elapsed = { $seconds } s von höchstens { $most }
operator-registering = Registrierung
operator-by-hand = Manuell gewählt
operator-use = Nur dieses…
operator-use-automatic = Automatisch wählen
confirm-scan = Netze suchen?
    .body = Das dauert bis zu drei Minuten. Anrufe, Nachrichten und Daten können währenddessen unterbrochen sein.
    .verb = Suchen
confirm-operator = Nur dieses Netz nutzen?
    .body = Das Modem behält diese Wahl und hat keinen Empfang, wo dieses Netz fehlt. Lehnt das Netz ab, wird die vorige Wahl wiederhergestellt.
    .verb = Nutzen

panel-bands = Bänder
bands-tab-settings = Einstellung
bands-tab-survey = Bandtest
bands-reading = Bänder werden gelesen
    .advice = Das dauert einen Moment.
open-console = Konsole öffnen

card-bands = Aktivierte Bänder
bands-count = { $enabled } von { $supported }
bands-all = Alle
band-in-use = Genutzt
bands-all-off = Keine
bands-all-on = Alle ein
bands-locked = Gebunden
bands-not-applied = Nicht angewendet
bands-apply = Anwenden…
bands-discard = Verwerfen
bands-unlock = Alle aktivieren…
bands-restore = Auf Erstzustand setzen…
bands-add = Neu, z. B. B28
bands-restart-note = Dieses Modem startet neu, um geänderte Bänder anzuwenden.
bands-none-of = Wählen Sie mindestens ein Band für { $rat }. Um auf { $rat } zu verzichten, ändern Sie die Technologie.
card-presets = Vorlagen
preset-name = Name für die gewählten Bänder

lock-dots = Binden…
lock-lift = Lösen…
lock-any-cell = Jede Zelle
lock-band = Band, z. B. n78
lock-spacing = Abstand in kHz
lock-advice = Oder wählen Sie eine Zelle unter „Zellen“.
lock-unsupported = ModemDesk kennt keinen Weg, dieses Modem an eine Zelle zu binden.
lock-needs-channel = Geben Sie die Kanalnummer an.
lock-not-a-number = „{ $text }“ ist hier keine passende Zahl.

card-finding-service = Warten auf Netz
wait-advice = Eine Änderung wird zurückgenommen, wenn so lange kein Netz kommt:
channels-clear = Kanalspeicher leeren…
confirm-clear-channels = Kanalspeicher leeren?
    .body = Das Modem vergisst, wo es zuletzt Netz hatte, startet neu und durchsucht alle Kanäle. Das kann einige Minuten dauern.
    .verb = Leeren und neu starten

wish-bands = Nur { $bands }
wish-all-bands = Alle unterstützten Bänder
wish-mode = Technologie: { $mode }
wish-lock = Nur { $lock }
wish-no-lock = Keine Zellbindung
wish-first-seen = Bänder, Technologie und Zellbindung wie beim ersten Erkennen dieses Modems
wish-clear-channels = Kanalspeicher leeren
wish-with-wait = { $wish }, mit { $seconds } s Wartezeit auf Netz
confirm-change = Ändern, was das Modem nutzen darf?
    .body = Das Netz fällt kurz weg, und manche Modems starten neu. Kehrt es nicht zurück, wird die jetzige Einstellung wiederhergestellt.
    .verb = Ändern
change-under-way-advice = Bänder, Technologie oder Zellbindung werden gerade geändert.
change-show = Zeigen
change-undo = Rückgängig
change-keep = Ohne Netz behalten
change-recovering = Eine frühere Änderung wurde unterbrochen.
change-waiting-advice = Kommt nicht rechtzeitig Netz, wird die vorige Einstellung wiederhergestellt.
change-undoing-advice = Die vorige Einstellung wird wiederhergestellt.
closing-after-undo = Das Fenster schließt sich, sobald die vorige Einstellung wiederhergestellt ist. Schließen Sie es erneut, um das dem nächsten Start zu überlassen.

card-survey-bands = Bänder im Test
card-surveying = Bandtest
card-ranking = Rangliste
survey-advice = Jedes Band wird einzeln getestet und fünf Sekunden gemessen. Danach wird die jetzige Einstellung wiederhergestellt.
survey-start = Starten…
survey-stop = Stopp
survey-apply = An { $band } binden…
survey-restored = Die vorige Einstellung gilt wieder.
survey-stopped = Vorzeitig gestoppt. Die vorige Einstellung gilt wieder.
confirm-survey = Diese Bänder testen?
    .body = Bis zum Ende des Bandtests kommt und geht das Netz, und manche Modems starten für jedes Band neu.
    .verb = Starten
