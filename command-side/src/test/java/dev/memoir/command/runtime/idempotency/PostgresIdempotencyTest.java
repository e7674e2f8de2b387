package dev.memoir.command.runtime.idempotency;

import dev.memoir.command.TestStorage;

class PostgresIdempotencyTest extends IdempotencyContract {

    PostgresIdempotencyTest() {
        super(TestStorage.postgres());
    }
}
