-- A SIM is known by its ICCID, or by its IMSI where the modem does not give that.
CREATE TABLE sim (
    id        INTEGER PRIMARY KEY,
    iccid     TEXT UNIQUE,
    imsi      TEXT,
    last_seen INTEGER NOT NULL,
    -- Its storage has been listed before.
    synced    INTEGER NOT NULL DEFAULT 0
);

-- `tail` is the end of an address, which its national and international forms share.
CREATE TABLE conversation (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    sim     INTEGER NOT NULL REFERENCES sim,
    address TEXT NOT NULL,
    tail    TEXT NOT NULL,
    time    INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX conversation_by_tail ON conversation (sim, tail);
CREATE INDEX conversation_by_time ON conversation (sim, time);

-- A whole message. Every `time` is in Unix seconds.
CREATE TABLE message (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    sim          INTEGER NOT NULL REFERENCES sim,
    conversation INTEGER NOT NULL REFERENCES conversation,
    address      TEXT NOT NULL,
    state        TEXT NOT NULL,
    time         INTEGER NOT NULL,
    timestamp    TEXT,
    text         TEXT,
    -- The text and the address in small letters, for searching.
    folded       TEXT NOT NULL DEFAULT '',
    label        TEXT,
    total        INTEGER NOT NULL DEFAULT 1,
    -- One byte for each part that has not come.
    missing      BLOB NOT NULL DEFAULT x'',
    unread       INTEGER NOT NULL DEFAULT 0,
    failure      TEXT,
    -- Until then, a queued message is sent without asking again.
    send_until   INTEGER
);
CREATE INDEX message_by_conversation ON message (conversation, time);
CREATE INDEX message_for_search ON message (sim, time, id, conversation, folded);
CREATE INDEX message_unread ON message (sim, conversation) WHERE unread;
CREATE INDEX message_in_outbox ON message (sim, state) WHERE state IN ('queued', 'sending');

CREATE TABLE part (
    id          INTEGER PRIMARY KEY,
    message     INTEGER NOT NULL REFERENCES message ON DELETE CASCADE,
    seq         INTEGER NOT NULL,
    time        INTEGER NOT NULL,
    -- As it came from the modem or goes to it, in JSON.
    raw         TEXT NOT NULL,
    -- For parts from the modem.
    fingerprint BLOB,
    -- What the parts of one long message share: SIM, kind, reference, total and address.
    grouping    TEXT,
    -- For parts of the outbox.
    state       TEXT,
    reference   INTEGER
);
CREATE INDEX part_by_message ON part (message, seq);
CREATE INDEX part_by_grouping ON part (grouping, time) WHERE grouping IS NOT NULL;
CREATE INDEX part_by_reference ON part (reference) WHERE reference IS NOT NULL;

-- Everything that was ever taken from a modem. A row outlives its message, so that a copy left
-- on the modem does not bring a deleted message back.
CREATE TABLE seen (
    fingerprint BLOB NOT NULL,
    sim         INTEGER NOT NULL REFERENCES sim,
    -- The IMEI, if it lay in the modem's own storage and so stays when the SIM is swapped.
    modem       TEXT,
    PRIMARY KEY (fingerprint, sim)
) WITHOUT ROWID;

-- `part` is null for a report on a message that was not sent from here.
CREATE TABLE report (
    id   INTEGER PRIMARY KEY,
    sim  INTEGER NOT NULL REFERENCES sim,
    part INTEGER REFERENCES part ON DELETE CASCADE,
    raw  TEXT NOT NULL
);
CREATE INDEX report_by_part ON report (part);

-- A copy of the SIM's phonebook.
CREATE TABLE contact (
    sim    INTEGER NOT NULL REFERENCES sim,
    name   TEXT NOT NULL,
    number TEXT NOT NULL,
    tail   TEXT NOT NULL
);
CREATE INDEX contact_by_tail ON contact (sim, tail);
