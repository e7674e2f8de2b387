CREATE TABLE sign_in (
    token_hash TEXT PRIMARY KEY,
    key_id     TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX sign_in_by_expiry ON sign_in (expires_at);

-- A row for each vector store that exists.
CREATE TABLE stock (
    store      TEXT PRIMARY KEY,
    tenant     TEXT NOT NULL,
    records    BIGINT NOT NULL,
    changed_at BIGINT NOT NULL
);
CREATE INDEX stock_by_tenant ON stock (tenant);
