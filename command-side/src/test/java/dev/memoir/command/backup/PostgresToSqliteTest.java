package dev.memoir.command.backup;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class PostgresToSqliteTest extends BackupContract {
    PostgresToSqliteTest() {
        super(TestStorage.postgres(), TestStorage.sqlite());
    }
}
