package dev.memoir.command.idempotency;

import dev.memoir.command.Storage;

class PostgresIdempotencyTest extends IdempotencyContract {

    PostgresIdempotencyTest() {
        super(Storage.postgres());
    }
}
