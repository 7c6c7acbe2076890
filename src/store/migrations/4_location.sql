-- Times are milliseconds since 1970.
CREATE TABLE drive (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    name    TEXT NOT NULL,
    started INTEGER NOT NULL,
    points  INTEGER NOT NULL DEFAULT 0,
    metres  REAL NOT NULL DEFAULT 0
);

-- `service` is null for a point without a reading of the radio.
CREATE TABLE drive_point (
    drive   INTEGER NOT NULL REFERENCES drive ON DELETE CASCADE,
    number  INTEGER NOT NULL,
    time    INTEGER,
    lat     REAL NOT NULL, lon REAL NOT NULL, alt_msl REAL,
    speed   REAL, course REAL, hdop REAL, satellites INTEGER, method TEXT,
    service INTEGER,
    cell    INTEGER,
    rsrp    REAL, rsrq REAL, sinr REAL, rssi REAL,
    nr_rsrp REAL, nr_rsrq REAL, nr_sinr REAL,
    PRIMARY KEY (drive, number)
) WITHOUT ROWID;

-- The cells that each drive has used, which outlive the history of the signal.
CREATE TABLE drive_cell (
    drive INTEGER NOT NULL REFERENCES drive ON DELETE CASCADE,
    cell  INTEGER NOT NULL REFERENCES cell,
    PRIMARY KEY (drive, cell)
) WITHOUT ROWID;

-- `fix` is JSON.
CREATE TABLE last_fix (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    stored INTEGER NOT NULL,
    fix    TEXT NOT NULL
);
