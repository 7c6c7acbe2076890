-- Lines that the user typed, newest last. A line that holds a secret is never stored.
CREATE TABLE history (
    id   INTEGER PRIMARY KEY,
    list TEXT NOT NULL,
    line TEXT NOT NULL,
    UNIQUE (list, line)
);
