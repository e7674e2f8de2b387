package dev.memoir.command.runtime.vault;

import dev.memoir.command.TestStorage;

class PostgresVaultTest extends VaultContract {

    PostgresVaultTest() {
        super(TestStorage.postgres());
    }
}
