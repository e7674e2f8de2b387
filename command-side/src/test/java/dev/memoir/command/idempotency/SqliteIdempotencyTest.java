package dev.memoir.command.idempotency;

import dev.memoir.command.Storage;

class SqliteIdempotencyTest extends IdempotencyContract {

    SqliteIdempotencyTest() {
        super(Storage.sqlite());
    }
}
