# Model-written translation of ../en/catalog.ftl. No native speaker has reviewed it.

group-general = Allgemein
group-serial = Seriell (UART)
group-sim = SIM
group-messages = Nachrichten
group-network = Netz
group-data = Daten
group-location = Ortung
group-calls = Anrufe
group-toolkit = SIM-Toolkit
group-internet = Internet
group-hardware = Hardware
group-audio = Audio
group-handset = Telefon
risk-service = Kann die Netzverbindung unterbrechen.
risk-cost = Kann Kosten verursachen.
risk-lock = Kann einen Versuch verbrauchen oder SIM oder Modem sperren.
risk-erase = Löscht etwas.
risk-link = Kann den AT-Port unbrauchbar machen.
risk-online = Nutzt mobile Daten.
risk-hardware = Wirkt auf die Hardware.
form-persists = Bleibt nach einem Neustart erhalten.
form-restart = Wirkt nach einem Neustart.
form-example = Beispiel: { $lines }
form-is-event = { $name } wird nur vom Modem gesendet.
value-type-integer = eine ganze Zahl
value-type-decimal = eine Zahl
value-type-hex = hexadezimal
value-type-digits = Ziffern
value-type-text = Text
value-range = { $low } bis { $high }
value-length = Länge { $same ->
    [1] { $low }
   *[other] { $low } bis { $high }
}
value-undocumented = kein dokumentierter Wert
value-further = Weiterer Wert
value-refused = { $what } darf nicht „{ $text }“ sein. Zulässig: { $allowed }.
value-missing = { $what } fehlt.
value-miscounted = { $what } hat { $count } Byte, also nicht die angegebene Größe.
value-surplus = Es gibt mehr Werte, als das Muster vorsieht.
value-unended = „{ $text }“ fehlt.
value-unquoted = { $what } wird ohne Anführungszeichen gesendet und darf daher keine Leerzeichen, Kommas, Semikolons, Anführungszeichen oder Zeichen außerhalb von ASCII enthalten.
pattern-unclosed = Das Muster { $pattern } hat ein < ohne zugehöriges >.
pattern-unknown-value = Der Wert „{ $name }“ ist nicht deklariert.
catalog-bad-dialect = Der Dialekt muss einer von diesen sein: { $known }.
catalog-twice = Der Eintrag steht zweimal in dieser Datei.
catalog-bad-form = Eine Form braucht ein `reply` oder ein `send`, das mit { $start } beginnt.
catalog-unmasked = Der Eintrag hat einen geheimen Wert, der im Datenverkehr nicht maskiert würde, oder kein Beispiel, das die Maskierung belegt.
catalog-bad-example = Das Beispiel { $line } passt nicht. { $cause }
catalog-no-pattern = Kein Muster hat den festen Text dieser Zeile.
catalog-other-command = Mit seinen Werten ergibt das Muster { $built }
catalog-left-out = Diese Katalogdatei wird ausgelassen.
catalog-sound = Keine Fehler. Einträge: { $count }
catalog-unknown = Der Katalog enthält „{ $name }“ für dieses Modem nicht.
    .advice = Durchsuchen Sie ihn mit `modemctl catalog list WORD`.
catalog-no-form = Keine solche Form von { $name } nimmt diese Werte an.
    .advice = `modemctl catalog show '{ $name }'` listet die Formen auf.
catalog-bad-pair = Geben Sie jeden Wert als NAME=VALUE an.
catalog-secret-argument = { $what } wird von der Standardeingabe gelesen, weil andere die Argumente eines Befehls sehen können.
catalog-risky = { $command } wurde nicht gesendet. { $risk }
    .advice = Mit --yes wird der Befehl gesendet.

run-pass = ok
run-fail = FEHLER
run-summary = Bestanden: { $passed }. Fehlgeschlagen: { $failed }. Nicht ausgeführt: { $skipped }.
run-failed = Das Skript ist fehlgeschlagen.
run-empty = { $path } enthält keine Schritte.
run-bad-step = Das ist weder ein AT-Befehl noch set, expect (nach einem Befehl), check, wait, await oder timeout.
run-bad-duration = „{ $text }“ ist keine Dauer wie 2s oder 500ms von höchstens einem Tag.
run-unset = Die Variable „{ $name }“ ist bis dahin nicht gesetzt.
run-unsafe-value = Eine Variable außerhalb von Anführungszeichen enthält ein Leerzeichen, Komma, Semikolon oder Anführungszeichen.
run-unexpected = Keine Zeile passte zu: { $pattern }
run-no-event = Kein Ereignis passte zu: { $pattern }
run-check-failed = { $name } ist „{ $value }“.
