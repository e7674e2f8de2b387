package dev.memoir.command.runtime.saga;

import dev.memoir.command.TestStorage;

class SqliteSagasTest extends SagasContract {
    SqliteSagasTest() {
        super(TestStorage.sqlite());
    }
}
