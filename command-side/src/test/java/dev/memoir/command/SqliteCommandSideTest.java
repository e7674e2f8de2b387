package dev.memoir.command;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class SqliteCommandSideTest extends CommandSideContract {

    SqliteCommandSideTest() {
        super(TestStorage.sqlite());
    }
}
