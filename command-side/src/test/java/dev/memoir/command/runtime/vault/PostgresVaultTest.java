package dev.memoir.command.runtime.vault;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class PostgresVaultTest extends VaultContract {

    PostgresVaultTest() {
        super(TestStorage.postgres());
    }
}
