package dev.memoir.command;

class SqliteCommandSideTest extends CommandSideContract {

    SqliteCommandSideTest() {
        super(TestStorage.sqlite());
    }
}
