-- Each webhook, and how far its deliveries have come. The settings and the secret are sealed under its content key.
CREATE TABLE webhook (
    id                TEXT PRIMARY KEY,
    tenant            TEXT   NOT NULL,
    version           BIGINT NOT NULL,
    created_at        BIGINT NOT NULL,
    settings          TEXT   NOT NULL,
    secret            TEXT   NOT NULL,
    delivered_up_to   BIGINT NOT NULL,
    last_delivered_at BIGINT,
    failure           TEXT,
    failed_position   BIGINT,
    failed_attempts   BIGINT,
    failing_since     BIGINT,
    next_attempt_at   BIGINT,
    leased_by         TEXT,
    leased_until      BIGINT NOT NULL
);
CREATE INDEX webhook_by_tenant ON webhook (tenant);
