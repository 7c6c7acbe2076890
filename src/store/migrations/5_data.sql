-- `sim` is the ICCID, or the IMSI where a modem gives no other. Times are milliseconds since 1970.
CREATE TABLE apn_profile (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    apn  TEXT NOT NULL,
    ip   TEXT NOT NULL,
    auth TEXT NOT NULL,
    user TEXT NOT NULL
);

CREATE TABLE sim_data (
    sim        TEXT PRIMARY KEY,
    profile    TEXT REFERENCES apn_profile ON DELETE SET NULL,
    cap_mb     INTEGER,
    cap_action TEXT
);

CREATE TABLE data_usage (
    sim      TEXT NOT NULL,
    month    TEXT NOT NULL,
    received INTEGER NOT NULL,
    sent     INTEGER NOT NULL,
    PRIMARY KEY (sim, month)
);

-- Only for a modem whose interface the user has named.
CREATE TABLE modem_interface (
    modem TEXT PRIMARY KEY,
    name  TEXT NOT NULL
);

-- A condition that is null holds for all.
CREATE TABLE rule (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    kind    TEXT NOT NULL,
    verdict TEXT NOT NULL,
    device  TEXT COLLATE NOCASE,
    label   TEXT,
    sim     TEXT,
    roaming INTEGER
);

CREATE TABLE decision (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    time    INTEGER NOT NULL,
    kind    TEXT NOT NULL,
    device  TEXT NOT NULL,
    label   TEXT NOT NULL,
    sim     TEXT,
    roaming INTEGER NOT NULL,
    verdict TEXT NOT NULL,
    basis   TEXT NOT NULL
);
