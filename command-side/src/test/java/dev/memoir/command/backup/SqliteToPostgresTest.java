package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteToPostgresTest extends BackupContract {
    SqliteToPostgresTest() {
        super(TestStorage.sqlite(), TestStorage.postgres());
    }
}
