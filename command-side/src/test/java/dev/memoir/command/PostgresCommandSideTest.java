package dev.memoir.command;

class PostgresCommandSideTest extends CommandSideContract {

    PostgresCommandSideTest() {
        super(TestStorage.postgres());
    }
}
