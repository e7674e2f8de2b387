-- A row stays until its saga has handled it. In a cluster, the node that is handling it holds a lease.
CREATE TABLE deadline (
    id           TEXT PRIMARY KEY,
    name         TEXT    NOT NULL,
    saga_type    TEXT    NOT NULL,
    saga_id      TEXT    NOT NULL,
    due_at       BIGINT  NOT NULL,
    failures     INTEGER NOT NULL DEFAULT 0,
    payload_type TEXT    NOT NULL,
    payload      BYTEA   NOT NULL,
    leased_by    TEXT,
    leased_until BIGINT  NOT NULL DEFAULT 0
);
CREATE INDEX deadline_by_time ON deadline (due_at);
CREATE INDEX deadline_by_saga ON deadline (saga_id);
