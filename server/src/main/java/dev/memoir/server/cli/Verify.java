package dev.memoir.server.cli;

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
final class Verify implements Callable<Integer> {
    @Mixin
    private final Connection connection = new Connection();

    @Override
    public Integer call() throws InterruptedException {
        Server server = connection.open();
        CompletableFuture<Json> pending =
                CompletableFuture.supplyAsync(() -> server.reply(server.longRequest("POST", "/v1/admin/verify")));
        Json report;
        try (Progress progress = new Progress("Verifying", -1)) {
            while (!pending.isDone()) {
                progress.reachAndPause(0);
            }
            report = pending.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Failure failure ? failure : new IllegalStateException(e);
        }
        connection.show(report, () -> describe(report));
        return report.get("consistent").isTrue() ? 0 : Failure.FAILED;
    }

    private static void describe(Json report) {
        tabulate(report.get("stores"), "name", "rows", "missing", "unexpected", "different");
        Terminal.print("");
        if (report.get("consistent").isTrue()) {
            Terminal.print("The read stores match the log up to position " + report.get("logPosition") + ".");
        } else {
            tabulate(report.get("differences"), "store", "kind", "tenant", "key", "parts");
            Terminal.remark("The read stores differ from the log. 'memoir rebuild' mends them.");
        }
    }

    private static void tabulate(Json rows, String... fields) {
        Table table = new Table(Arrays.stream(fields)
                .map(field -> field.toUpperCase(Locale.ROOT))
                .toArray(String[]::new));
        rows.items()
                .forEach(row -> table.add(Arrays.stream(fields)
                        .map(field -> row.get(field).text())
                        .toArray(String[]::new)));
        table.print();
    }
}
