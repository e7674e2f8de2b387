-- The messages that each conversation has seen, in the order of their arrival. Names and texts are keyed hashes.
CREATE TABLE message (
    stream       TEXT PRIMARY KEY,
    conversation TEXT    NOT NULL,
    place        BIGINT  NOT NULL,
    text_hash    TEXT    NOT NULL,
    id_hash      TEXT,
    occurred_at  BIGINT,
    wants_facts  BIGINT  NOT NULL
);
CREATE UNIQUE INDEX message_by_place ON message (conversation, place);
CREATE INDEX message_by_id ON message (id_hash) WHERE id_hash IS NOT NULL;

-- Leads from a keyed hash of a memory's key, or of a fact's words, to the memory.
CREATE TABLE memory_hash (
    hash   TEXT NOT NULL,
    stream TEXT NOT NULL,
    PRIMARY KEY (hash, stream)
);
CREATE INDEX memory_hash_by_stream ON memory_hash (stream);

-- The messages whose present text states a fact. Messages that state it only together share their last_message.
CREATE TABLE fact_statement (
    fact         TEXT   NOT NULL,
    last_message TEXT   NOT NULL,
    message      TEXT   NOT NULL,
    forgotten    BIGINT NOT NULL,
    PRIMARY KEY (fact, last_message, message)
);
CREATE INDEX fact_statement_by_message ON fact_statement (message);

-- The extraction jobs that have not ended.
CREATE TABLE extraction_queue (
    job   TEXT PRIMARY KEY,
    queue TEXT   NOT NULL,
    run   TEXT   NOT NULL,
    place BIGINT NOT NULL
);
CREATE INDEX extraction_by_queue ON extraction_queue (queue, place);
CREATE INDEX extraction_by_run ON extraction_queue (run, place);

-- Only the steps that run on the threads which tenants share have a tenant.
ALTER TABLE deadline ADD COLUMN tenant TEXT;

ALTER TABLE credential ADD COLUMN user_hash TEXT;
ALTER TABLE credential ADD COLUMN expires_at BIGINT;
CREATE INDEX credential_by_user ON credential (user_hash);
