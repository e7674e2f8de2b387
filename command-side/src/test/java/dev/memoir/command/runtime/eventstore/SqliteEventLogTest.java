package dev.memoir.command.runtime.eventstore;

import dev.memoir.command.TestStorage;

class SqliteEventLogTest extends EventLogContract {

    SqliteEventLogTest() {
        super(TestStorage.sqlite());
    }
}
