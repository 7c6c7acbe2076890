## Sasken handsets

model-isatphone = IsatPhone
rat-gmr = Satellite
technology-gmr = Satellite
field-sbic = SBIC
stack-gsm = GSM
stack-satellite = Satellite
beam-search-stored = Known beams
beam-search-extensive = All beams
beam-search-abort = Abort
handset-mode = Mode
handset-attached = Attached for calls
handset-power-class = Power class
handset-bands = GSM bands, in order
handset-position = Position may be shown
handset-stored-position = Stored position
handset-log = Error log
handset-unsupported = Only a handset with Sasken's stack has this.
handset-bad-class = The power class is 2, 3 or 5.
handset-other-bands = The order must have just the bands that are enabled.
    .advice = Bands are enabled in the Bands panel, or with `modemctl bands lock`.
handset-not-taken = The handset said OK, but reads back as before.
handset-scan-silent = The handset gave no list of networks in three minutes.
gnss-barred = { $status ->
    [1] The network bars this handset from showing its position here.
   *[other] The network has not yet said whether this handset may show its position.
}

## The SIM's slot, personalization and toolkit

slot-in-use = SIM { $slot } is chosen
slot-after-restart = SIM { $slot } is chosen, and is used from the modem's next start
slot-unsupported = This modem has one SIM slot, or no known command for a second.
slot-bad = The slot is 1 or 2.
slot-not-taken = The modem said OK, but still has SIM { $slot }.
category-network = Network
category-subset = Part of a network
category-provider = Service provider
category-corporate = Company
category-sim = One SIM
category-market = Market
personal-active = Active
personal-inactive = Not active
personal-disabled = Disabled for good
personal-step-activate = Activate
personal-step-deactivate = Deactivate
personal-step-unblock = Unblock
personal-step-change-key = Change the key
personal-unsupported = Only a Sasken handset has these commands.
    .advice = Other modems have the same locks among the SIM's facility locks.
key = Key
key-new = New key
key-again = The same again
key-superuser = Superuser key
key-differs = The two keys differ.
key-form = A key has { $least } to 16 digits or letters. Nothing was sent.
key-bad-codes = The codes are digits, with commas between them.
key-unchangeable = The key that ties the handset to one SIM cannot be changed.
key-warning = Three wrong keys block a category, and the handset does not tell how many are left. An active category refuses other SIMs.
key-unconfirmed = Nothing was sent: this may be the last try.
    .advice = Add --last-try to go ahead.
key-needless = Nothing was sent. { $category }: { $state }.
key-refused = The handset refused the key, which may have cost a try.
key-blocked = This category is blocked. Only the superuser key unblocks it.
key-unanswered = The handset did not answer. The key was sent once, and may have cost a try.
toolkit-unsupported = No way is known to reach the SIM's own menu through this modem.
toolkit-no-menu = The SIM has given no menu.
    .advice = It gives one only as it starts. --restart-sim turns the radio off and on for that.
toolkit-bad-answer = The SIM is not asking for that.
toolkit-bad-input = The SIM wants { $shortest } to { $longest } { $digits ->
    [1] digits
   *[other] characters of its alphabet
}.
toolkit-refused = The SIM refused, with the status { $status }.
toolkit-notice = The SIM has a message
toolkit-says = It says
toolkit-call-made = The call is being made.
toolkit-call-not-made = The call was not made.
prompt-sim-call = Let the SIM make this call?

## Calls

call-active = Connected
call-held = On hold
call-dialling = Dialling
call-alerting = Ringing
call-incoming = Incoming
call-waiting = Waiting
call-ended = Ended
call-redialling = To be redialled
call-number = Number
call-withheld = Unknown number
call-modem-gone = The modem went away
call-bad-number = A number has 2 to 20 digits, and may start with a plus.
    .advice = A code such as *100# is sent from the Messages panel, or with `modemctl ussd`.
call-bad-tones = Tones are up to 64 of 0 to 9, *, # and A to D.
call-not-connected = The call did not connect. { $cause }
calls-none = There is no call.
calls-unsupported = This modem does not list calls (+CLCC), and so probably has no voice.
