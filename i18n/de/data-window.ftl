# Model-written translation of ../en/data-window.ftl. No native speaker has reviewed it.

panel-data = Daten
data-tab-connection = Verbindung
data-tab-profiles = Profile
data-tab-usage = Volumen
data-tab-sharing = Freigabe
data-tab-modem = Modem
data-connect = Verbinden
data-disconnect = Trennen
data-open-settings = Modem einstellen
path-title = Pfad
check-host = Host oder Host:Port
check-run = Prüfen
check-running = Prüft…
check-about = Sendet eine DNS-Abfrage und einen Verbindungsversuch.
traffic-title = Durchsatz

profiles-title = Diese SIM nutzt
profiles-about = Die Wahl wird je SIM gespeichert und gilt ab der nächsten Verbindung.
profiles-export = Export…
profiles-imported = { $count ->
        [one] Ein Profil
       *[other] { $count } Profile
    } importiert
suggestions-title = Vorschläge für diese SIM
suggestions-about = Aus einer öffentlichen Datenbank von 2023. Maßgeblich ist Ihr Betreiber.
profile-form = Neues oder geändertes Profil
profile-edit = Ändern
profile-save = Übernehmen
field-name = Name
field-family = IP-Typ
field-auth = Authentifizierung
field-user = Benutzer
field-password = Passwort
password-about = Ein Passwort kommt in den Schlüsselbund des Systems. Fehlt es dort, wird es bei jeder Verbindung abgefragt.
confirm-profile = Dieses Profil löschen?
    .body = Sein Passwort wird mitgelöscht. Für eine SIM, die es nutzt, gilt wieder die Einstellung des Modems.
    .verb = Löschen
file-profiles-in = Profile importieren
    .body = Eine CSV-Datei mit den Spalten name, apn, ip, auth und user. Ein gleichnamiges Profil wird ersetzt.
    .verb = Importieren
file-profiles-out = Profile exportieren
    .body = Als CSV, ohne Passwörter.
    .verb = Exportieren

usage-this-sim = Diese SIM
usage-months = Nach Monat
usage-about = Gezählt an der Schnittstelle dieses Computers, solange ModemDesk läuft. Der Betreiber zählt meist mehr.
cap-megabytes = Monatslimit in MB
cap-set = Limit setzen
cap-remove = Entfernen
cap-invalid = Ein Limit ist eine ganze Zahl in Megabyte.

sharing-title = Uplink für Geräte an einer anderen Schnittstelle freigeben
sharing-about = Das nutzt das NAT des Systems, wofür ein Administratorpasswort abgefragt wird.
sharing-by-device = Sie werden für jedes Gerät gefragt, anhand seiner MAC-Adresse.
sharing-by-interface = Dieses System kann Geräte nicht unterscheiden, daher werden Sie für die ganze Schnittstelle gefragt.
sharing-lacks-address = Noch keine IPv4-Adresse
sharing-start = Für { $name } freigeben
sharing-stop = Freigabe beenden
sharing-clean = Nach Absturz aufräumen
sharing-devices = Geräte
sharing-nobody = An dieser Schnittstelle hat sich noch nichts gemeldet.

options-title = USB-Link
options-reading = Dateneinstellungen des Modems werden gelesen
usb-about = Eine Änderung startet das Modem neu.
usb-switching = USB-Modus wird gewechselt
    .advice = Das Modem startet neu und wird dann unter seiner neuen Kennung gesucht.
usb-switched = Das Modem ist im neuen Modus wieder da
confirm-usb-mode = USB-Modus wechseln?
    .body = Das Modem startet neu, was jede Verbindung beendet, und behält den neuen Modus.
    .verb = Wechseln und neu starten
auto-dial-about = Das Modem geht von selbst online, auch wenn ModemDesk nicht läuft und nicht fragen kann.
confirm-auto-dial = Darf sich das Modem selbst einwählen?
    .body = Es geht ohne Nachfrage online, wann immer es kann, im Heimnetz wie im Roaming.
    .verb = Einschalten
lease-about = Wie viele Sekunden dieser Computer seine Adresse behalten darf.
interface-about = Geben Sie sie an, wenn sie nicht gefunden wird, etwa hinter einem seriellen Server.
interface-found = Automatisch erkannt
contexts-title = Kontexte
contexts-dialled = Die Einwahl erfolgt mit AT{ $command }
context-active = Aktiv
context-idle = Inaktiv

prompts-waiting = noch { $count }
prompt-keys = { $modifier }+Umschalt+Y erlaubt einmal, { $modifier }+Umschalt+N lehnt ab.
panel-permissions = Rechte
rules-title = Regeln
rules-about = Die Regel mit den meisten Bedingungen entscheidet, bei Gleichstand die ablehnende.
rule-revoke = Aufheben
rule-add = Neue Regel
rule-this-modem = Dieses Modem
rule-this-sim = Diese SIM
decisions-title = Entscheidungen
