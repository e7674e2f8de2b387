package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.TestStorage;

class PostgresEventLogTest extends EventLogContract {

    PostgresEventLogTest() {
        super(TestStorage.postgres());
    }
}
