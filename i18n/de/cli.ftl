# Model-written translation of ../en/cli.ftl. No native speaker has reviewed it.

cli-no-ports = Keine seriellen Ports gefunden.
cli-bad-seconds = geben Sie eine Sekundenzahl über 0 und bis 86400 an
cli-in-command = Befehl { $number }: { $cause }
cli-restarted = Das Modem ist wieder da, an { $port }.
output-closed = Die Ausgabe wurde geschlossen.
output-failed = Die Ausgabe lässt sich nicht schreiben: { $cause }.
interrupted = Unterbrochen.
start-failed = Start nicht möglich: { $cause }.

simulator-failed = Das simulierte Modem lässt sich nicht bereitstellen: { $cause }.
script-needs-simulator = Ein Skript braucht ein simuliertes Modem.
    .advice = Geben Sie --demo an, oder verwenden Sie den Befehl simulate.
script-expected = erwartet: { $expected }; gefunden: „{ $found }“
script-unknown-action = „{ $found }“ ist keine Aktion
script-needs-command = vor diesem Fehler muss „on COMMAND“ stehen
script-duration = eine Dauer wie 500ms oder 3s, höchstens ein Tag
script-count = eine Zahl von 1 bis { $most }
script-level = ein Pegel von -140 bis -44
script-end = das Zeilenende

input-failed = Die Standardeingabe lässt sich nicht lesen: { $cause }.
cli-no-messages = Keine Nachrichten.
cli-from = von { $who }
cli-to = an { $who }
cli-sent = { $parts ->
        [one] Gesendet, mit der Referenz { $references }.
       *[other] In { $parts } Teilen gesendet, mit den Referenzen { $references }.
    }
cli-retry-advice = Sie liegt als Nachricht { $id } im Postausgang; siehe „modemctl sms retry“.
cli-archive-advice = „modemctl sms archive“ gibt ihn frei.
cli-deleted = { $count } gelöscht.
cli-part = { $seq } von { $total }, Referenz { $reference }
cli-report = Status { $status } für Referenz { $reference }
cli-ussd-prompt = Antwort, oder Enter zum Beenden:
cli-already-unlocked = Die SIM ist bereits entsperrt.
cli-type-yes = Zum Fortfahren yes eingeben:
