package dev.memoir.command.vault;

import dev.memoir.command.Storage;

class SqliteVaultTest extends VaultContract {

    SqliteVaultTest() {
        super(Storage.sqlite());
    }
}
