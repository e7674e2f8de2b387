package dev.memoir.command.runtime.database;

import dev.memoir.command.TestStorage;

class SqliteGroupCommitTest extends GroupCommitContract {
    SqliteGroupCommitTest() {
        super(TestStorage.sqlite());
    }
}
