package dev.memoir.command.runtime.saga;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteSagaStorageTest extends SagaStorageContract {

    SqliteSagaStorageTest() {
        super(TestStorage.sqlite());
    }
}
