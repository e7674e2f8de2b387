package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "recall", description = "Finds the memories that answer a question, best first.", sortOptions = false)
final class RecallSubcommand implements Runnable {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final FilterOptions filters = new FilterOptions();

    @Parameters(arity = "1..*", paramLabel = "QUESTION", description = "In plain words.")
    private List<String> words = new ArrayList<>();

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            order = 20,
            description = "Default: 10.")
    private @Nullable Integer limit;

    @Override
    public void run() {
        JsonValue reply = connection
                .open()
                .post(
                        "/v1/memory/memories/recall",
                        filters.fields().with("query", String.join(" ", words), "limit", limit));
        connection.show(reply, () -> tabulate(reply));
    }

    private static void tabulate(JsonValue reply) {
        List<JsonValue> hits = reply.get("memories").items();
        TextTable table = new TextTable("SIMILARITY", "ID", "OCCURRED (UTC)", "CONTENT");
        for (JsonValue hit : hits) {
            table.add(
                    String.format(
                            Locale.ROOT,
                            "%.2f",
                            Double.parseDouble(hit.get("similarity").text())),
                    hit.get("id").text(),
                    TextTable.time(hit.get("occurredAt")),
                    TextTable.content(hit));
        }
        if (hits.isEmpty()) {
            Terminal.printNote("No memory was found.");
        } else {
            table.print();
        }
        if (reply.get("coldSkipped").number() > 0) {
            Terminal.printNote("Cold memories that were not searched: " + reply.get("coldSkipped")
                    + ". Add --tier hot,warm,cold.");
        }
    }
}
