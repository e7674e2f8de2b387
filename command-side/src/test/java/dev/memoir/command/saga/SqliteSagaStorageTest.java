package dev.memoir.command.saga;

import dev.memoir.command.Storage;

class SqliteSagaStorageTest extends SagaStorageContract {

    SqliteSagaStorageTest() {
        super(Storage.sqlite());
    }
}
