package dev.memoir.command.saga;

import dev.memoir.command.Storage;

class SqliteSagasTest extends SagasContract {
    SqliteSagasTest() {
        super(Storage.sqlite());
    }
}
