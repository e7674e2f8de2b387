package dev.memoir.server.adapter.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Lists the memories that match the filters, newest first.", sortOptions = false)
final class ListSubcommand implements Runnable {
    static final String PATH = "/v1/memory/memories";

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final FilterOptions filters = new FilterOptions();

    @Mixin
    private final PageOptions page = new PageOptions();

    @Override
    public void run() {
        page.read(connection.open(), PATH, filters.fields()).show(connection, "memory", ListSubcommand::tabulate);
    }

    private static TextTable tabulate(List<JsonValue> memories) {
        TextTable table = new TextTable("ID", "OCCURRED (UTC)", "ORIGIN", "USER", "CONTENT");
        memories.forEach(memory -> table.add(
                memory.get("id").text(),
                TextTable.time(memory.get("occurredAt")),
                memory.get("origin").text(),
                memory.get("userId").text(),
                TextTable.content(memory)));
        return table;
    }
}
