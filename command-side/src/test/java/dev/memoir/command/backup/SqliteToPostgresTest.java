package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;

class SqliteToPostgresTest extends BackupContract {
    SqliteToPostgresTest() {
        super(TestStorage.sqlite(), TestStorage.postgres());
    }
}
