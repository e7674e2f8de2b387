package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;

class PostgresToSqliteTest extends BackupContract {
    PostgresToSqliteTest() {
        super(TestStorage.postgres(), TestStorage.sqlite());
    }
}
