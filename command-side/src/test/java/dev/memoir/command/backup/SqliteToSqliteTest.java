package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteToSqliteTest extends BackupContract {
    SqliteToSqliteTest() {
        super(TestStorage.sqlite(), TestStorage.sqlite());
    }
}
