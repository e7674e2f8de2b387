package dev.memoir.command.runtime.idempotency;

import dev.memoir.command.TestStorage;

class SqliteIdempotencyTest extends IdempotencyContract {

    SqliteIdempotencyTest() {
        super(TestStorage.sqlite());
    }
}
