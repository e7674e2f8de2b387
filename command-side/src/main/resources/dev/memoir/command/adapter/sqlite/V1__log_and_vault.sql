CREATE TABLE event (
    log_position    INTEGER PRIMARY KEY,
    event_id        TEXT    NOT NULL,
    stream          TEXT    NOT NULL,
    sequence_number INTEGER NOT NULL,
    stream_type     TEXT,
    logged_at       TEXT    NOT NULL,
    event_type      TEXT    NOT NULL,
    revision        TEXT,
    metadata        BLOB    NOT NULL,
    payload         BLOB    NOT NULL,
    UNIQUE (stream, sequence_number)
);

CREATE TABLE snapshot (
    event_id        TEXT    NOT NULL,
    stream          TEXT    NOT NULL,
    sequence_number INTEGER NOT NULL,
    stream_type     TEXT,
    logged_at       TEXT    NOT NULL,
    event_type      TEXT    NOT NULL,
    revision        TEXT,
    metadata        BLOB    NOT NULL,
    payload         BLOB    NOT NULL,
    PRIMARY KEY (stream, sequence_number)
);

-- Random values that are made once, with the database.
CREATE TABLE birthmark (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

-- A row without a secret is the tombstone of an erased key. Rows are only ever appended, so SQLite never moves a
-- secret between pages, which could leave a copy behind.
CREATE TABLE content_key (
    id     TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    secret BLOB
);

CREATE TABLE lookup (
    tenant    TEXT NOT NULL,
    kind      TEXT NOT NULL,
    name_hash TEXT NOT NULL,
    stream    TEXT NOT NULL UNIQUE,
    PRIMARY KEY (tenant, kind, name_hash)
) WITHOUT ROWID;

-- Times in the vault are microseconds since 1970.
CREATE TABLE credential (
    key_id      TEXT PRIMARY KEY,
    secret_hash TEXT    NOT NULL UNIQUE,
    tenant      TEXT    NOT NULL,
    scope       TEXT    NOT NULL,
    agent       TEXT,
    created_at  INTEGER NOT NULL,
    sealed      TEXT    NOT NULL
);
CREATE INDEX credential_by_tenant ON credential (tenant, created_at);
CREATE INDEX credential_by_agent ON credential (agent);

CREATE TABLE idempotency (
    tenant       TEXT    NOT NULL,
    key_hash     TEXT    NOT NULL,
    request_hash TEXT    NOT NULL,
    created_at   INTEGER NOT NULL,
    receipt      BLOB    NOT NULL,
    PRIMARY KEY (tenant, key_hash)
);
CREATE INDEX idempotency_by_age ON idempotency (created_at);

-- Axon's token store and saga store use these tables, under Axon's own names.
CREATE TABLE TokenEntry (
    processorName TEXT    NOT NULL,
    segment       INTEGER NOT NULL,
    token         BLOB,
    tokenType     TEXT,
    timestamp     TEXT,
    owner         TEXT,
    PRIMARY KEY (processorName, segment)
);

CREATE TABLE SagaEntry (
    sagaId         TEXT PRIMARY KEY,
    revision       TEXT,
    sagaType       TEXT NOT NULL,
    serializedSaga BLOB NOT NULL
);

CREATE TABLE AssociationValueEntry (
    associationKey   TEXT NOT NULL,
    associationValue TEXT NOT NULL,
    sagaId           TEXT NOT NULL,
    sagaType         TEXT NOT NULL
);
CREATE INDEX association_by_value ON AssociationValueEntry (sagaType, associationKey, associationValue);
CREATE INDEX association_by_saga ON AssociationValueEntry (sagaId);
