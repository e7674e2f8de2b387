package dev.memoir.command.runtime.idempotency;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class PostgresIdempotencyTest extends IdempotencyContract {

    PostgresIdempotencyTest() {
        super(TestStorage.postgres());
    }
}
