## Codes

code-pin = PIN
code-puk = PUK
code-pin2 = PIN2
code-puk2 = PUK2
code-barring = barring password
code-device = unlock code
code-new = New { $code }
code-repeat = New { $code } again
code-tries = { $tries ->
        [one] 1 try left
       *[other] { $tries } tries left
    } for the { $code }.
code-tries-unknown = The modem does not say how many tries are left for the { $code }. This could be the last.
code-last-warning-pin = This is the last try. If the { $code } is wrong, it is blocked until you enter its PUK.
code-last-warning-puk = This is the last try. If the { $code } is wrong, what it guards is lost for good.
code-accepted = The { $code } was accepted.
code-changed = The { $code } was changed.
lock-turned-on = { $lock } is now on.
lock-turned-off = { $lock } is now off.
code-form-exact = The { $code } has { $least } digits. Nothing was sent.
code-form-range = The { $code } has { $least } to { $most } digits. Nothing was sent.
code-missing = Standard input ended before the { $code }. Nothing was sent.
code-mismatch = The two new codes differ. Nothing was sent.
code-state-unknown = The modem does not say what the SIM is waiting for, so no code was sent.
    .advice = Check that the SIM is seated, and restart the modem.
code-not-awaited = The SIM is not waiting for the { $code }. Nothing was sent.
code-pin-is-off = The PIN can be changed only while it is turned on. Nothing was sent.
    .advice = Turn it on first.
lock-already-on = { $lock } is already on. Nothing was sent.
lock-already-off = { $lock } is already off. Nothing was sent.
code-blocked = The { $code } has no tries left. Nothing was sent.
    .advice = A PIN is unblocked with its PUK. With no PUK tries left, ask the operator for a new SIM.
code-last-try = Only one try is left for the { $code }. Nothing was sent.
    .advice = Make sure of the code, then confirm the last try; with modemctl, add --last-try.
code-wrong = The { $code } is wrong. { $left ->
        [0] It is now blocked.
        [one] 1 try is left.
       *[other] { $left } tries are left.
    }
code-refused = The modem refused the { $code } without saying why. Tries left: { $left }.
code-still-awaited = The modem accepted the { $code }, but the SIM still asks for it.
    .advice = Look at the tries left before you send it again; a restart of the modem may help.
code-unanswered = The modem did not answer. The { $code } was sent once, and will not be sent again.
    .advice = Look at the SIM's state and the tries left before you try again.

## Locks, by their names in +CLCK

on = On
off = Off
facility-SC = PIN request
facility-FD = Fixed dialling
facility-PS = Lock to this SIM
facility-PF = Lock to the first SIM
facility-PN = Network lock
facility-PU = Network subset lock
facility-PP = Provider lock
facility-PC = Corporate lock
facility-AO = Bar outgoing
facility-OI = Bar international
facility-OX = Bar international, except home
facility-AI = Bar incoming
facility-IR = Bar incoming when roaming

## Files and networks

field-provider = Provider
field-own-number = Own number
field-pin2-tries = PIN2 tries left
field-puk2-tries = PUK2 tries left
ef-ICCID = Card number
ef-IMSI = Subscriber identity
ef-SPN = Provider name
ef-AD = Administrative data
ef-ACC = Access classes
ef-HPPLMN = Home network search
ef-GID1 = Group identifier
ef-LOCI = Last location
ef-EHPLMN = Equivalent home networks
ef-PLMNwAcT = Preferred networks
ef-OPLMNwAcT = Operator's preferred networks
ef-FPLMN = Forbidden networks
sim-administration = { $mode ->
        [test] Test SIM
       *[normal] Normal SIM
    }{ $digits ->
        [0] {""}
       *[other] , { $digits }-digit MNC
    }
sim-search-period = { $minutes ->
        [0] Never
       *[other] Every { $minutes } min
    }
sim-location = { $network }, area { $area }
sim-file-empty = Empty
sim-file-absent = Not on this SIM
sim-file-protected = The SIM does not allow that file to be changed.
networks-preferred = Preferred networks
networks-forbidden = Forbidden networks
plmn-bad = "{ $text }" is not a network number.
    .advice = Write the MCC and the MNC, as in 262-01.
plmn-not-listed = { $network } is not among the preferred networks.
lacks-sim-files = This modem does not give access to the SIM's files.
lacks-preferred = This modem or SIM has no list of preferred networks.

## Phonebook

lacks-phonebook = This modem cannot read the SIM's phonebook.
    .advice = Conversations show numbers instead of names.
contacts-none = { $path } has no contacts that ModemDesk can find.
    .advice = It takes vCards, and CSV with a column of names and one of numbers.
contacts-mangled = A spreadsheet has turned a number into { $number }.
    .advice = Format the column as text, enter the numbers again, and save it.
contacts-imported = Added { $added }{ $skipped ->
        [0] {""}
       *[other] ; { $skipped } already there
    }{ $shortened ->
        [0] {""}
       *[other] ; { $shortened } with a shortened name
    }.
contact-name-too-long = The SIM has room only for "{ $fits }".
    .advice = Shorten the name.
contact-not-found = There is no contact at index { $index }.
contact-not-written = "{ $name }" was not saved. { $cause }
phonebook-incomplete = The modem gave only { $found } of the SIM's { $count } contacts.
    .advice = Try again in a moment.
phonebook-full = The SIM has room for { $free } more contacts, not { $wanted }. None was added.

## The SIM panel

panel-sim = SIM
sim-tab-card = Card and PIN
sim-tab-contacts = Phonebook
sim-tab-networks = Networks
sim-tab-files = Files
sim-card-title = This SIM
sim-codes-title = PIN
sim-locks-title = Other locks
sim-ask-barring = Ask about barring
sim-reading = Reading the SIM…
    .advice = This takes a few seconds.
sim-reload = Read again
sim-change = Change { $code }…
sim-turn-on = Turn on…
sim-turn-off = Turn off…
sim-pin-on = Turn PIN on…
sim-pin-off = Turn PIN off…
sim-enter-title = Enter the { $code }
sim-change-title = Change the { $code }
sim-lock-on-title = Turn on: { $lock }
sim-lock-off-title = Turn off: { $lock }
sim-awaits-pin = The SIM is locked. Until it is unlocked there is no service.
sim-awaits-puk = The PIN is blocked after three wrong tries. The PUK is on the SIM's packaging, or the operator has it. Choose a new PIN too.
sim-awaits-other = The code is checked for its form, sent once, and never stored.
sim-lock-warning = Without its code, this lock cannot be turned off again.
sim-checking-tries = Checking the tries left…
sim-last-try-check = I am sure of the code. Use the last try.
sim-unlock = Unlock
sim-unlock-dots = Unlock…
sim-files-advice = Read-only. Click one to see its bytes.
sim-wrong-code = That { $code } is wrong.
sim-confirm = Confirm
contacts-name = Name
contacts-number = Number
contacts-add = Add
contacts-edit = Edit
contacts-import = Import…
contacts-empty = The phonebook is empty
contacts-empty-advice = Add a contact above, or import a vCard or CSV file.
networks-preferred-advice = When roaming, the modem tries these first, in this order.
networks-forbidden-advice = Networks that have rejected this SIM. The modem does not try them by itself.
networks-placeholder = MCC-MNC, such as 262-01
networks-clear = Clear the list…
networks-remove = Remove
file-contacts-out = Export the phonebook
    .body = A name ending in .csv gives CSV, and any other gives vCards.
    .verb = Export
file-contacts-in = Import contacts
    .body = Adds the contacts of a vCard or CSV file that are not on the SIM yet. Names that are too long are shortened.
    .verb = Import
confirm-erase-contact = Delete this contact?
    .body = It is deleted from the SIM. This cannot be undone.
    .verb = Delete contact
confirm-clear-forbidden = Clear the forbidden networks?
    .body = After its next restart the modem may register on them, which can mean roaming charges.
    .verb = Clear them
