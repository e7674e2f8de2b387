package dev.memoir.command.vault;

import dev.memoir.command.Storage;

class PostgresVaultTest extends VaultContract {

    PostgresVaultTest() {
        super(Storage.postgres());
    }
}
