package dev.memoir.command.backup;

import dev.memoir.command.Storage;

class PostgresToSqliteTest extends BackupContract {
    PostgresToSqliteTest() {
        super(Storage.postgres(), Storage.sqlite());
    }
}
