package dev.memoir.server.adapter.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "facts",
        description = "Lists the facts that were drawn from messages, newest first.",
        sortOptions = false)
final class FactsSubcommand implements Runnable {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final OwnerOptions owners = new OwnerOptions();

    @Mixin
    private final PageOptions page = new PageOptions();

    @Override
    public void run() {
        page.read(connection.open(), ListSubcommand.PATH, owners.fields().with("origin", "extracted"))
                .show(connection, "fact", FactsSubcommand::tabulate);
    }

    private static TextTable tabulate(List<JsonValue> facts) {
        TextTable table = new TextTable("ID", "LAST SAID (UTC)", "SOURCES", "USER", "FACT");
        facts.forEach(fact -> table.add(
                fact.get("id").text(),
                TextTable.time(fact.get("occurredAt")),
                TextTable.count(fact.get("sources")),
                fact.get("userId").text(),
                TextTable.content(fact)));
        return table;
    }
}
