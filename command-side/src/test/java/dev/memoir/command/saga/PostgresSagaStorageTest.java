package dev.memoir.command.saga;

import dev.memoir.command.Storage;

class PostgresSagaStorageTest extends SagaStorageContract {

    PostgresSagaStorageTest() {
        super(Storage.postgres());
    }
}
