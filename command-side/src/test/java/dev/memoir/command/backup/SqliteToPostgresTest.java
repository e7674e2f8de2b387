package dev.memoir.command.backup;

import dev.memoir.command.Storage;

class SqliteToPostgresTest extends BackupContract {
    SqliteToPostgresTest() {
        super(Storage.sqlite(), Storage.postgres());
    }
}
