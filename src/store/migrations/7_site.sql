-- The last band survey of each modem, best band first. `cell` is in words.
CREATE TABLE surveyed_band (
    id      INTEGER PRIMARY KEY,
    modem   INTEGER NOT NULL REFERENCES modem,
    time    INTEGER NOT NULL,
    band    TEXT NOT NULL,
    service INTEGER NOT NULL,
    cell    TEXT,
    rsrp    REAL, rsrq REAL, sinr REAL, rssi REAL
);

-- A SIM's last data call, if the network refused it. A modem does not keep that.
CREATE TABLE refused_call (
    sim  TEXT PRIMARY KEY,
    time INTEGER NOT NULL,
    apn  TEXT
);
