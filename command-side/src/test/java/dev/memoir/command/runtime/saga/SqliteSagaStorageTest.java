package dev.memoir.command.runtime.saga;

import dev.memoir.command.TestStorage;

class SqliteSagaStorageTest extends SagaStorageContract {

    SqliteSagaStorageTest() {
        super(TestStorage.sqlite());
    }
}
