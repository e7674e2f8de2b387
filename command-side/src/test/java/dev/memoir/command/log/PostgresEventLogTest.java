package dev.memoir.command.log;

import dev.memoir.command.Storage;

class PostgresEventLogTest extends EventLogContract {

    PostgresEventLogTest() {
        super(Storage.postgres());
    }
}
