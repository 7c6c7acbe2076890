-- A modem, by its IMEI or else by its names.
CREATE TABLE modem (
    id  INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE
);

-- Values are JSON lists of the fields that the modem gave.
CREATE TABLE modem_setting (
    modem  INTEGER NOT NULL REFERENCES modem,
    key    TEXT NOT NULL,
    first  TEXT NOT NULL, -- as it was when first seen
    widest TEXT NOT NULL, -- with every band on that has been seen on
    undo   TEXT,          -- what to put back, for as long as a change is under way
    PRIMARY KEY (modem, key)
);

CREATE TABLE band_preset (
    name  TEXT PRIMARY KEY COLLATE NOCASE,
    bands TEXT NOT NULL
);

CREATE TABLE antenna_position (
    id    INTEGER PRIMARY KEY,
    modem INTEGER NOT NULL REFERENCES modem,
    name  TEXT NOT NULL COLLATE NOCASE,
    cell  TEXT NOT NULL,
    rsrp  REAL, rsrq REAL, sinr REAL, rssi REAL,
    UNIQUE (modem, name)
);

-- One row. It is kept here so that every program that writes history follows it.
CREATE TABLE retention (days INTEGER NOT NULL);
INSERT INTO retention VALUES (30);

CREATE TABLE cell (
    id      INTEGER PRIMARY KEY,
    rat     TEXT, mcc TEXT, mnc TEXT, area INTEGER,
    cell_id INTEGER, pci INTEGER, channel INTEGER, band TEXT
);
CREATE INDEX cell_by_number ON cell (cell_id, pci);

-- Times are milliseconds since 1970. `cell` has no foreign key, whose check would need an index.
CREATE TABLE sample (
    modem   INTEGER NOT NULL,
    time    INTEGER NOT NULL,
    service INTEGER NOT NULL,
    cell    INTEGER,
    changed INTEGER NOT NULL, -- the cell is another than before
    rsrp    REAL, rsrq REAL, sinr REAL, rssi REAL,
    nr_rsrp REAL, nr_rsrq REAL, nr_sinr REAL,
    PRIMARY KEY (modem, time)
) WITHOUT ROWID;

-- The extremes of each stretch of each length, so that a plot of any span reads few rows.
CREATE TABLE summary (
    modem    INTEGER NOT NULL,
    span     INTEGER NOT NULL,
    time     INTEGER NOT NULL,
    outage   INTEGER NOT NULL,
    cell     INTEGER,
    changes  INTEGER NOT NULL,
    rsrp_low REAL, rsrp_high REAL, rsrq_low REAL, rsrq_high REAL,
    sinr_low REAL, sinr_high REAL, rssi_low REAL, rssi_high REAL,
    PRIMARY KEY (modem, span, time)
) WITHOUT ROWID;

CREATE TABLE summary_span (span INTEGER PRIMARY KEY);
INSERT INTO summary_span VALUES (16000), (256000), (4096000), (65536000);

CREATE TRIGGER summarize AFTER INSERT ON sample BEGIN
    INSERT INTO summary
    SELECT new.modem, span, new.time / span * span, NOT new.service, new.cell, new.changed,
           new.rsrp, new.rsrp, new.rsrq, new.rsrq, new.sinr, new.sinr, new.rssi, new.rssi
    FROM summary_span WHERE true
    ON CONFLICT DO UPDATE SET
        outage    = outage OR excluded.outage,
        cell      = coalesce(new.cell, cell),
        changes   = changes + new.changed,
        rsrp_low  = coalesce(min(rsrp_low, new.rsrp), rsrp_low, new.rsrp),
        rsrp_high = coalesce(max(rsrp_high, new.rsrp), rsrp_high, new.rsrp),
        rsrq_low  = coalesce(min(rsrq_low, new.rsrq), rsrq_low, new.rsrq),
        rsrq_high = coalesce(max(rsrq_high, new.rsrq), rsrq_high, new.rsrq),
        sinr_low  = coalesce(min(sinr_low, new.sinr), sinr_low, new.sinr),
        sinr_high = coalesce(max(sinr_high, new.sinr), sinr_high, new.sinr),
        rssi_low  = coalesce(min(rssi_low, new.rssi), rssi_low, new.rssi),
        rssi_high = coalesce(max(rssi_high, new.rssi), rssi_high, new.rssi);
END;
