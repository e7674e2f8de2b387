package dev.memoir.command.runtime.saga;

import dev.memoir.command.TestStorage;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteSagasTest extends SagasContract {
    SqliteSagasTest() {
        super(TestStorage.sqlite());
    }
}
