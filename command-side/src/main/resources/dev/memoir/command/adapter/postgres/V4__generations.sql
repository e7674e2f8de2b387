-- The sets of read stores that were ever begun. Nodes agree by this table on which to read from and which to fill.
CREATE TABLE generation (
    number INTEGER PRIMARY KEY,
    recipe TEXT    NOT NULL,
    built  INTEGER NOT NULL
);
