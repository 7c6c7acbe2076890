-- Times are milliseconds since 1970, and `settings` and `area` are JSON.
CREATE TABLE location_settings (
    id       INTEGER PRIMARY KEY CHECK (id = 1),
    settings TEXT NOT NULL
);

-- The SIM that was last seen in each modem.
CREATE TABLE modem_sim (
    modem TEXT PRIMARY KEY,
    imsi  TEXT NOT NULL
);

-- Requests to the network that are running. A row whose `alive` has stopped moving is of a
-- program that has died.
CREATE TABLE location_session (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    modem     TEXT NOT NULL,
    started   INTEGER NOT NULL,
    alive     INTEGER NOT NULL,
    interval  INTEGER NOT NULL,
    remaining INTEGER,
    fence     TEXT,
    notify    INTEGER NOT NULL DEFAULT 0
);

-- `armed` is set from when a fence that may fire at once is made or changed, until it is judged.
CREATE TABLE fence (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    name     TEXT NOT NULL,
    area     TEXT NOT NULL,
    fires_on TEXT NOT NULL,
    at_once  INTEGER NOT NULL,
    enabled  INTEGER NOT NULL,
    armed    INTEGER NOT NULL
);

-- Counts changes to the fences, so that whoever watches them need not read them all to know.
CREATE TABLE fence_revision (revision INTEGER NOT NULL);
INSERT INTO fence_revision VALUES (0);

CREATE TABLE firing (
    id      INTEGER PRIMARY KEY,
    time    INTEGER NOT NULL,
    fence   INTEGER NOT NULL,
    name    TEXT NOT NULL,
    entered INTEGER NOT NULL,
    lat     REAL, lon REAL
);
