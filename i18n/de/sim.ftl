# Model-written translation of ../en/sim.ftl. No native speaker has reviewed it.

code-pin = PIN
code-puk = PUK
code-pin2 = PIN2
code-puk2 = PUK2
code-barring = Sperrkennzahl
code-device = Entsperrkennzahl
code-new = Neue { $code }
code-repeat = Neue { $code } erneut
code-tries = { $tries ->
        [one] Noch 1 Versuch
       *[other] Noch { $tries } Versuche
    } für die { $code }.
code-tries-unknown = Das Modem nennt die Restversuche für die { $code } nicht. Dies kann der letzte sein.
code-last-warning-pin = Dies ist der letzte Versuch. Ist die { $code } falsch, bleibt sie blockiert, bis Sie die zugehörige PUK eingeben.
code-last-warning-puk = Dies ist der letzte Versuch. Ist die { $code } falsch, ist das, was sie schützt, endgültig verloren.
code-accepted = Die { $code } wurde angenommen.
code-changed = Die { $code } wurde geändert.
lock-turned-on = „{ $lock }“ ist jetzt eingeschaltet.
lock-turned-off = „{ $lock }“ ist jetzt ausgeschaltet.
code-form-exact = Die { $code } hat { $least } Ziffern. Es wurde nichts gesendet.
code-form-range = Die { $code } hat { $least } bis { $most } Ziffern. Es wurde nichts gesendet.
code-missing = Die Standardeingabe endete vor der { $code }. Es wurde nichts gesendet.
code-mismatch = Die beiden neuen Codes stimmen nicht überein. Es wurde nichts gesendet.
code-state-unknown = Das Modem meldet nicht, worauf die SIM wartet, daher wurde kein Code gesendet.
    .advice = Prüfen Sie den Sitz der SIM, und starten Sie das Modem neu.
code-not-awaited = Die SIM wartet nicht auf die { $code }. Es wurde nichts gesendet.
code-pin-is-off = Die PIN lässt sich nur ändern, wenn sie eingeschaltet ist. Es wurde nichts gesendet.
    .advice = Schalten Sie sie zuerst ein.
lock-already-on = „{ $lock }“ ist bereits eingeschaltet. Es wurde nichts gesendet.
lock-already-off = „{ $lock }“ ist bereits ausgeschaltet. Es wurde nichts gesendet.
code-blocked = Für die { $code } ist kein Versuch mehr übrig. Es wurde nichts gesendet.
    .advice = Eine PIN wird mit ihrer PUK entsperrt. Ist kein PUK-Versuch mehr übrig, bitten Sie den Betreiber um eine neue SIM.
code-last-try = Für die { $code } ist nur noch ein Versuch übrig. Es wurde nichts gesendet.
    .advice = Prüfen Sie den Code, und bestätigen Sie dann den letzten Versuch, bei modemctl mit --last-try.
code-wrong = Die { $code } ist falsch. { $left ->
        [0] Sie ist jetzt blockiert.
        [one] Noch 1 Versuch.
       *[other] Noch { $left } Versuche.
    }
code-refused = Das Modem hat die { $code } ohne Angabe von Gründen abgelehnt. Restversuche: { $left }.
code-still-awaited = Das Modem hat die { $code } angenommen, aber die SIM fragt weiter danach.
    .advice = Prüfen Sie die Restversuche, bevor Sie sie erneut senden; ein Neustart des Modems kann helfen.
code-unanswered = Das Modem hat nicht geantwortet. Die { $code } wurde einmal gesendet und wird nicht erneut gesendet.
    .advice = Prüfen Sie den Zustand der SIM und die Restversuche, bevor Sie es erneut versuchen.

on = Ein
off = Aus
facility-SC = PIN-Abfrage
facility-FD = Feste Rufnummern
facility-PS = Bindung an diese SIM
facility-PF = Bindung an die erste SIM
facility-PN = Netzsperre
facility-PU = Teilnetzsperre
facility-PP = Anbietersperre
facility-PC = Firmensperre
facility-AO = Sperre ausgehend
facility-OI = Sperre ins Ausland
facility-OX = Sperre ins Ausland, außer Heimatland
facility-AI = Sperre eingehend
facility-IR = Sperre eingehend im Roaming

field-provider = Anbieter
field-own-number = Eigene Nummer
field-pin2-tries = PIN2-Restversuche
field-puk2-tries = PUK2-Restversuche
ef-ICCID = Kartennummer
ef-IMSI = Teilnehmerkennung
ef-SPN = Anbietername
ef-AD = Verwaltungsdaten
ef-ACC = Zugangsklassen
ef-HPPLMN = Heimnetzsuche
ef-GID1 = Gruppenkennung
ef-LOCI = Letzter Standort
ef-EHPLMN = Gleichwertige Heimnetze
ef-PLMNwAcT = Bevorzugte Netze
ef-OPLMNwAcT = Vom Betreiber bevorzugte Netze
ef-FPLMN = Verbotene Netze
sim-administration = { $mode ->
        [test] Test-SIM
       *[normal] Normale SIM
    }{ $digits ->
        [0] {""}
       *[other] , { $digits }-stelliger MNC
    }
sim-search-period = { $minutes ->
        [0] Nie
       *[other] Alle { $minutes } min
    }
sim-location = { $network }, Gebiet { $area }
sim-file-empty = Leer
sim-file-absent = Nicht auf dieser SIM
sim-file-protected = Die SIM erlaubt nicht, diese Datei zu ändern.
networks-preferred = Bevorzugte Netze
networks-forbidden = Verbotene Netze
plmn-bad = „{ $text }“ ist keine Netzkennung.
    .advice = Schreiben Sie MCC und MNC, z. B. 262-01.
plmn-not-listed = { $network } gehört nicht zu den bevorzugten Netzen.
lacks-sim-files = Dieses Modem bietet keinen Zugriff auf die Dateien der SIM.
lacks-preferred = Dieses Modem oder diese SIM hat keine Liste bevorzugter Netze.

lacks-phonebook = Dieses Modem kann das Telefonbuch der SIM nicht lesen.
    .advice = Unterhaltungen zeigen Nummern statt Namen.
contacts-none = In { $path } findet ModemDesk keine Kontakte.
    .advice = Möglich sind vCards sowie CSV mit je einer Spalte für Namen und Nummern.
contacts-mangled = Eine Tabellenkalkulation hat aus einer Nummer { $number } gemacht.
    .advice = Formatieren Sie die Spalte als Text, geben Sie die Nummern neu ein, und speichern Sie.
contacts-imported = { $added } hinzugefügt{ $skipped ->
        [0] {""}
       *[other] ; { $skipped } schon vorhanden
    }{ $shortened ->
        [0] {""}
       *[other] ; { $shortened } mit gekürztem Namen
    }.
contact-name-too-long = Die SIM hat nur Platz für „{ $fits }“.
    .advice = Kürzen Sie den Namen.
contact-not-found = Am Index { $index } gibt es keinen Kontakt.
contact-not-written = „{ $name }“ wurde nicht gespeichert. { $cause }
phonebook-incomplete = Das Modem hat nur { $found } der { $count } Kontakte der SIM geliefert.
    .advice = Versuchen Sie es gleich noch einmal.
phonebook-full = Freie Plätze auf der SIM: { $free }, benötigt: { $wanted }. Es wurde kein Kontakt hinzugefügt.

panel-sim = SIM
sim-tab-card = Karte und PIN
sim-tab-contacts = Telefonbuch
sim-tab-networks = Netze
sim-tab-files = Dateien
sim-card-title = Diese SIM
sim-codes-title = PIN
sim-locks-title = Andere Sperren
sim-ask-barring = Anrufsperren abfragen
sim-reading = SIM wird gelesen…
    .advice = Das dauert einige Sekunden.
sim-reload = Neu lesen
sim-change = { $code } ändern…
sim-turn-on = Einschalten…
sim-turn-off = Ausschalten…
sim-pin-on = PIN einschalten…
sim-pin-off = PIN ausschalten…
sim-enter-title = { $code } eingeben
sim-change-title = { $code } ändern
sim-lock-on-title = Einschalten: { $lock }
sim-lock-off-title = Ausschalten: { $lock }
sim-awaits-pin = Die SIM ist gesperrt. Bis sie entsperrt ist, gibt es kein Netz.
sim-awaits-puk = Die PIN ist nach drei Fehlversuchen blockiert. Die PUK finden Sie auf der Verpackung der SIM oder beim Betreiber. Wählen Sie auch eine neue PIN.
sim-awaits-other = Der Code wird auf seine Form geprüft, einmal gesendet und nie gespeichert.
sim-lock-warning = Ohne ihren Code lässt sich diese Sperre nicht wieder ausschalten.
sim-checking-tries = Restversuche werden geprüft…
sim-last-try-check = Der Code stimmt sicher. Letzten Versuch nutzen.
sim-unlock = Entsperren
sim-unlock-dots = Entsperren…
sim-files-advice = Nur lesbar. Ein Klick auf eine Datei zeigt ihre Bytes.
sim-wrong-code = Diese { $code } ist falsch.
sim-confirm = Bestätigen
contacts-name = Name
contacts-number = Nummer
contacts-add = Anlegen
contacts-edit = Ändern
contacts-import = Import…
contacts-empty = Das Telefonbuch ist leer
contacts-empty-advice = Legen Sie oben einen Kontakt an, oder importieren Sie eine vCard- oder CSV-Datei.
networks-preferred-advice = Im Roaming versucht das Modem zuerst diese Netze, in dieser Reihenfolge.
networks-forbidden-advice = Netze, die diese SIM abgelehnt haben. Das Modem versucht sie nicht von selbst.
networks-placeholder = MCC-MNC, z. B. 262-01
networks-clear = Liste leeren…
networks-remove = Entfernen
file-contacts-out = Telefonbuch exportieren
    .body = Die Endung .csv ergibt CSV, jede andere vCards.
    .verb = Exportieren
file-contacts-in = Kontakte importieren
    .body = Fügt die Kontakte einer vCard- oder CSV-Datei hinzu, die noch nicht auf der SIM sind. Zu lange Namen werden gekürzt.
    .verb = Importieren
confirm-erase-contact = Diesen Kontakt löschen?
    .body = Er wird von der SIM gelöscht. Das lässt sich nicht rückgängig machen.
    .verb = Kontakt löschen
confirm-clear-forbidden = Liste der verbotenen Netze leeren?
    .body = Nach dem nächsten Neustart kann sich das Modem dort registrieren, was Roaming-Gebühren verursachen kann.
    .verb = Leeren
