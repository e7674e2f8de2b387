package dev.memoir.command.runtime.vault;

import dev.memoir.command.TestStorage;

class SqliteVaultTest extends VaultContract {

    SqliteVaultTest() {
        super(TestStorage.sqlite());
    }
}
