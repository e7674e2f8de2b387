-- Links each memory to the memories that have been derived from it, such as summaries. Both are streams.
CREATE TABLE derivation (
    source  TEXT NOT NULL,
    derived TEXT NOT NULL,
    PRIMARY KEY (source, derived)
);
