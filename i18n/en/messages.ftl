## What a message is

kind-deliver = Received
kind-submit = Outgoing
kind-status_report = Delivery report
kind-broadcast = Cell broadcast
label-flash = Flash
label-voicemail = Voicemail notice
label-wap_push = WAP push or MMS notice
label-data = Data
label-silent = Silent
label-broadcast = Cell broadcast
label-unreadable = Unreadable
encoding-gsm7 = GSM 7-bit
encoding-ucs2 = Unicode
encoding-8bit = 8-bit data
progress-sending = Sending
progress-uncertain = May have been sent
progress-failed = Not sent
progress-queued = Waiting to be sent
progress-undelivered = Not delivered
progress-sent = Sent
progress-delivered = Delivered
progress-stored = Stored on the modem
progress-received = Received
parts-sent = { $sent } of { $total } parts sent
parts-missing = { $count ->
        [one] Part { $list } of { $total } is missing
       *[other] Parts { $list } of { $total } are missing
    }
unread = unread
unknown-sender = Unknown sender
broadcast-channel = Broadcast channel { $channel }
field-kind = Kind
field-address = Address
field-time = Time
field-centre = Service centre
field-label = Label
field-encoding = Encoding
field-part = Part
field-report = Report
field-text = Text
validity-network = Network default
validity-1h = 1 hour
validity-1d = 1 day
validity-1w = 1 week
validity-max = Longest
language-turkish = Turkish
language-spanish = Spanish
language-portuguese = Portuguese
format-csv = CSV
format-json = JSON
format-vcard = vCard

## Storage

storage-SM = SIM
storage-ME = Modem
storage-MT = SIM and modem
storage-SR = Report
storage-filling = { $storage } storage holds { $used } of { $total } messages.
used-of = { $used } of { $total }
archived = Archived. { $count ->
        [one] One place was
       *[other] { $count } places were
    } freed on the modem.
exported = Exported { $count } to { $path }

## What can go wrong

pdu-not-hex = The PDU is not an even number of hexadecimal digits.
pdu-short = The PDU ends before { $field } does.
    .advice = It must be whole, and start with the service centre's address or 00.
pdu-centre = the service centre's address
pdu-type = its header
pdu-address = the address
pdu-coding = the coding scheme
pdu-time = the time
pdu-status = the status
pdu-text = the text
pdu-long-address = The PDU's address is longer than any can be.
pdu-long-header = The PDU's header is longer than its text.
pdu-reserved-type = The PDU is of a reserved type.
pdu-compressed = The text is compressed, which ModemDesk cannot read.
pdu-language = The text uses a national alphabet that ModemDesk does not have.
number-bad-character = "{ $number }" is not a phone number: it holds "{ $character }".
    .advice = Use digits, with a + in front for an international number.
number-bad-length = A phone number has 1 to { $limit } digits.
message-too-long = The text needs { $parts } parts, and a message can have { $limit }.
    .advice = Shorten it.
message-not-found = This SIM has no message { $id }.
    .advice = "modemctl sms list" shows the ids.
conversation-not-found = There is no conversation with { $address }.
sim-not-archived = The archive has no such SIM.
    .advice = Run "modemctl sms list" once with the modem attached.
sim-unidentified = The modem gives neither the SIM's ICCID nor its IMSI, so messages cannot be filed.
    .advice = Check that the SIM is ready.
no-archive = Messages need the database, which could not be opened.
    .advice = Mend the fault that was reported at the start, and start again. Messages stay on the modem meanwhile.
no-data-folder = There is no folder to keep the database in.
    .advice = Name one with --data-dir.
lacks-messages = This modem cannot do messages.
    .advice = Some firmware is for data only.
listing-cut-short = Not every message could be read: this modem gives them only as plain text, and one reads like the end of the list.
    .advice = Delete the last message that is shown, to reach those after it.
archive-inexact = The messages were copied, but none was deleted: this modem gives them only as plain text, which may not be exact.
    .advice = Check the copies, then delete the messages one by one.
send-interrupted = ModemDesk or the modem stopped while it was being sent.
send-uncertain = The message may or may not have been sent. { $cause }
    .advice = Sending it again could deliver it twice.
send-not-recorded = The modem was given the message, but the outcome could not be recorded. { $cause }
send-given-up = The network gave up, with status { $status }.
retry-nothing = Message { $id } has nothing left to send.
retry-may-double = A part of message { $id } may already have gone.
    .advice = Add --even-if-sent to send it again all the same.
report-late = The message was sent, but no delivery report came within { $seconds } s.
report-failed = The message was sent, but not delivered. { $cause }

## USSD

ussd-done = Done
ussd-menu = The network waits for a reply
ussd-ended = The network ended the session
ussd-other_client = Another program on the modem answered
ussd-not_supported = Not supported
ussd-timeout = No answer
ussd-pin-code = That code changes or unblocks a PIN, and is not sent as USSD.
    .advice = Use the SIM panel or "modemctl sim", which count the tries.
ussd-bad-text = A USSD code or reply has 1 to { $limit } characters of the GSM alphabet.
ussd-refused = The network does not support that code.
    .advice = Check it with the operator. Some networks have no USSD on LTE.
ussd-unanswered = The network did not answer.
    .advice = Check the signal. The request may have been carried out all the same.
ussd-replies-left = The session ended with { $count } of the replies unused.
lacks-ussd = The modem refused the USSD code.
    .advice = Not every modem has USSD, and it needs a network with 2G, 3G or IMS.

## The Messages panel

panel-sms = Messages
sms-tab-inbox = Inbox
sms-tab-ussd = USSD
sms-tab-options = Storage and options
sms-new = New message
sms-export = Export…
sms-empty = No messages yet
sms-empty-advice = Messages that the SIM receives are kept here, even after they are deleted from the modem.
sms-choose = Choose a conversation
sms-choose-advice = Or write a new message.
sms-search-advice = Text, numbers and contact names are searched.
sms-to = To
sms-to-placeholder = A number, or the name of a contact on the SIM
sms-placeholder = Write a message. Enter sends; Shift+Enter starts a new line.
sms-count = { $encoding } · { $parts ->
        [one] 1 part
       *[other] { $parts } parts
    } · { $room } left
sms-report = Delivery report
sms-no-reply = This sender takes no replies.
sms-earlier = Earlier messages
sms-later = Later messages
sms-retry = Send again
sms-send-now = Send now
sms-original = Original
sms-original-title = The message as the modem has it
sms-notification-many = { $count } new messages
sms-archive = Archive and free…
sms-storage-title = Storage
sms-storage-advice = ModemDesk keeps its own copy of every message. When the storage that receives them is full, the network holds new ones back.
sms-storage-unknown = The modem has not said how full it is.
sms-centre-advice = The operator's number that relays your messages. It is stored on the SIM.
sms-centre-saved = Service centre saved
sms-sending-title = Sending and notifications
sms-validity = Keep trying to deliver for
sms-language = National alphabet, used where it saves parts. Not every phone has them.
sms-notifications = Show a desktop notification for new messages
sms-no-sim = No SIM to show messages for
sms-no-sim-advice = History belongs to the SIM. Insert one, or unlock it.
sms-write = Write a message
sms-no-text = Empty message
sms-storage-full-advice = When it is full, the network holds new messages back.
delete = Delete
save = Save
none = None
file-messages = Export messages
    .body = Exports every message of this SIM. A name ending in .json gives JSON, and any other gives CSV.
    .verb = Export
confirm-delete-message = Delete this message?
    .body = It is deleted from ModemDesk, and from the SIM or the modem if it is still there. This cannot be undone.
    .verb = Delete message
confirm-delete-conversation = Delete this conversation?
    .body = All its messages are deleted from ModemDesk, and from the SIM or the modem. This cannot be undone.
    .verb = Delete conversation
confirm-resend = Send it again?
    .body = A part of this message may already have gone. The recipient could get it twice, and you could be charged twice.
    .verb = Send it again
confirm-long-message = Send a long message?
    .body = It has more than five parts, and each is charged as one message.
    .verb = Send all parts
confirm-archive = Archive and free the storage?
    .body = Every message is copied to ModemDesk and then deleted from the SIM and the modem. Other programs will no longer see them.
    .verb = Archive and free
confirm-centre = Change the service centre?
    .body = With a wrong number, no message can be sent. The change is stored on the SIM.
    .verb = Change it
ussd-empty = Ask the network
ussd-empty-advice = USSD codes such as *100# show the balance or open the operator's menu. Some can order services that cost money.
ussd-code-placeholder = A code such as *100#
ussd-reply-placeholder = Your reply
ussd-end = End session
ussd-waiting = Waiting for the network…
