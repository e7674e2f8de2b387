package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class PostgresEventLogTest extends EventLogContract {

    PostgresEventLogTest() {
        super(TestStorage.postgres());
    }
}
