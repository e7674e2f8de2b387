package dev.memoir.command.log;

import dev.memoir.command.Storage;

class SqliteEventLogTest extends EventLogContract {

    SqliteEventLogTest() {
        super(Storage.sqlite());
    }
}
