package dev.memoir.server.adapter.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "verify",
        description = "Replays the log, and reports where a read store differs from it. Needs the root key.",
        sortOptions = false)
final class VerifySubcommand implements Callable<Integer> {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Override
    public Integer call() throws InterruptedException {
        ApiClient server = connection.open();
        CompletableFuture<JsonValue> pending =
                CompletableFuture.supplyAsync(() -> server.reply(server.longRequest("POST", "/v1/admin/verify")));
        JsonValue report;
        try (ProgressDisplay progress = new ProgressDisplay("Verifying", -1)) {
            while (!pending.isDone()) {
                progress.updateAndPause(0);
            }
            report = pending.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof CliException failure ? failure : new IllegalStateException(e);
        }
        connection.show(report, () -> describe(report));
        return report.get("consistent").isTrue() ? 0 : CliException.FAILED;
    }

    private static void describe(JsonValue report) {
        tabulate(report.get("stores"), "name", "rows", "missing", "unexpected", "different");
        Terminal.print("");
        if (report.get("consistent").isTrue()) {
            Terminal.print("The read stores match the log up to position " + report.get("logPosition") + ".");
        } else {
            tabulate(report.get("differences"), "store", "kind", "tenant", "key", "parts");
            Terminal.printNote("The read stores differ from the log. 'memoir rebuild' mends them.");
        }
    }

    private static void tabulate(JsonValue rows, String... fields) {
        TextTable table = new TextTable(Arrays.stream(fields)
                .map(field -> field.toUpperCase(Locale.ROOT))
                .toArray(String[]::new));
        rows.items()
                .forEach(row -> table.add(Arrays.stream(fields)
                        .map(field -> row.get(field).text())
                        .toArray(String[]::new)));
        table.print();
    }
}
