# Model-written translation of ../en/handset.ftl. No native speaker has reviewed it.

model-isatphone = IsatPhone
rat-gmr = Satellit
technology-gmr = Satellit
field-sbic = SBIC
stack-gsm = GSM
stack-satellite = Satellit
beam-search-stored = Bekannte Beams
beam-search-extensive = Alle Beams
beam-search-abort = Abbrechen
handset-mode = Modus
handset-attached = Für Anrufe angemeldet
handset-power-class = Leistungsklasse
handset-bands = GSM-Bänder, Reihenfolge
handset-position = Positionsanzeige erlaubt
handset-stored-position = Gespeicherte Position
handset-log = Fehlerprotokoll
handset-unsupported = Das gibt es nur bei einem Telefon mit Sasken-Stack.
handset-bad-class = Die Leistungsklasse ist 2, 3 oder 5.
handset-other-bands = Die Reihenfolge muss genau die aktivierten Bänder enthalten.
    .advice = Bänder werden unter „Bänder“ oder mit `modemctl bands lock` aktiviert.
handset-not-taken = Das Telefon hat mit OK geantwortet, meldet aber den alten Wert.
handset-scan-silent = Das Telefon hat in drei Minuten keine Netzliste geliefert.
gnss-barred = { $status ->
    [1] Das Netz untersagt diesem Telefon, hier seine Position anzuzeigen.
   *[other] Das Netz hat noch nicht mitgeteilt, ob dieses Telefon seine Position anzeigen darf.
}

slot-in-use = SIM { $slot } ist gewählt
slot-after-restart = SIM { $slot } ist gewählt und wird ab dem nächsten Start des Modems genutzt
slot-unsupported = Dieses Modem hat nur einen SIM-Steckplatz oder keinen bekannten Befehl für einen zweiten.
slot-bad = Der Steckplatz ist 1 oder 2.
slot-not-taken = Das Modem hat mit OK geantwortet, nutzt aber noch SIM { $slot }.
category-network = Netz
category-subset = Teilnetz
category-provider = Dienstanbieter
category-corporate = Firma
category-sim = Eine SIM
category-market = Markt
personal-active = Aktiv
personal-inactive = Inaktiv
personal-disabled = Dauerhaft deaktiviert
personal-step-activate = Aktivieren
personal-step-deactivate = Deaktivieren
personal-step-unblock = Entsperren
personal-step-change-key = Schlüssel ändern
personal-unsupported = Diese Befehle hat nur ein Sasken-Telefon.
    .advice = Bei anderen Modems stehen dieselben Sperren bei den Sperren der SIM.
key = Schlüssel
key-new = Neuer Schlüssel
key-again = Wiederholung
key-superuser = Superuser-Schlüssel
key-differs = Die beiden Schlüssel stimmen nicht überein.
key-form = Ein Schlüssel hat { $least } bis 16 Ziffern oder Buchstaben. Es wurde nichts gesendet.
key-bad-codes = Die Codes bestehen aus Ziffern und werden durch Kommas getrennt.
key-unchangeable = Der Schlüssel, der das Telefon an eine SIM bindet, lässt sich nicht ändern.
key-warning = Drei falsche Schlüssel blockieren eine Kategorie, und das Telefon nennt die Restversuche nicht. Eine aktive Kategorie lehnt andere SIMs ab.
key-unconfirmed = Es wurde nichts gesendet: Dies kann der letzte Versuch sein.
    .advice = Geben Sie --last-try an, um fortzufahren.
key-needless = Es wurde nichts gesendet. { $category }: { $state }.
key-refused = Das Telefon hat den Schlüssel abgelehnt. Das kann einen Versuch gekostet haben.
key-blocked = Diese Kategorie ist blockiert. Nur der Superuser-Schlüssel entsperrt sie.
key-unanswered = Das Telefon hat nicht geantwortet. Der Schlüssel wurde einmal gesendet; das kann einen Versuch gekostet haben.
toolkit-unsupported = Es ist kein Weg bekannt, über dieses Modem das Menü der SIM zu erreichen.
toolkit-no-menu = Die SIM hat kein Menü geliefert.
    .advice = Sie liefert es nur beim Start. --restart-sim schaltet dafür den Funk aus und ein.
toolkit-bad-answer = Danach fragt die SIM nicht.
toolkit-bad-input = Die SIM erwartet { $shortest } bis { $longest } { $digits ->
    [1] Ziffern
   *[other] Zeichen ihres Alphabets
}.
toolkit-refused = Die SIM hat mit dem Status { $status } abgelehnt.
toolkit-notice = Die SIM hat eine Meldung
toolkit-says = Meldung
toolkit-call-made = Der Anruf wird aufgebaut.
toolkit-call-not-made = Der Anruf wurde nicht aufgebaut.
prompt-sim-call = Darf die SIM diesen Anruf tätigen?

call-active = Verbunden
call-held = Gehalten
call-dialling = Wählt
call-alerting = Klingelt
call-incoming = Eingehend
call-waiting = Klopft an
call-ended = Beendet
call-redialling = Wahlwiederholung
call-number = Nummer
call-withheld = Unbekannte Nummer
call-modem-gone = Modem nicht mehr da
call-bad-number = Eine Nummer hat 2 bis 20 Ziffern und darf mit einem Plus beginnen.
    .advice = Einen Code wie *100# senden Sie unter „Nachrichten“ oder mit `modemctl ussd`.
call-bad-tones = Möglich sind bis zu 64 Töne aus 0 bis 9, *, # und A bis D.
call-not-connected = Der Anruf kam nicht zustande. { $cause }
calls-none = Es läuft kein Anruf.
calls-unsupported = Dieses Modem listet keine Anrufe auf (+CLCC) und kann daher wohl nicht telefonieren.
