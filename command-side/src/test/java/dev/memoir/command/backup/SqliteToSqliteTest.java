package dev.memoir.command.backup;

import dev.memoir.command.Storage;

class SqliteToSqliteTest extends BackupContract {
    SqliteToSqliteTest() {
        super(Storage.sqlite(), Storage.sqlite());
    }
}
