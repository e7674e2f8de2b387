package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteEventLogTest extends EventLogContract {

    SqliteEventLogTest() {
        super(TestStorage.sqlite());
    }
}
