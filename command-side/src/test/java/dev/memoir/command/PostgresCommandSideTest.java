package dev.memoir.command;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class PostgresCommandSideTest extends CommandSideContract {

    PostgresCommandSideTest() {
        super(TestStorage.postgres());
    }
}
