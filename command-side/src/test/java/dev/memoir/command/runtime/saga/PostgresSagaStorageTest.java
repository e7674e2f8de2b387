package dev.memoir.command.runtime.saga;

import dev.memoir.command.TestStorage;

class PostgresSagaStorageTest extends SagaStorageContract {

    PostgresSagaStorageTest() {
        super(TestStorage.postgres());
    }
}
