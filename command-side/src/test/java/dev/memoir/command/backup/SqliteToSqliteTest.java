package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;

class SqliteToSqliteTest extends BackupContract {
    SqliteToSqliteTest() {
        super(TestStorage.sqlite(), TestStorage.sqlite());
    }
}
