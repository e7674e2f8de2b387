package dev.memoir.server.adapter.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "rebuild",
        description = "Builds the read stores again from the log, while reads and writes go on. Needs the root key.",
        sortOptions = false)
final class RebuildSubcommand implements Callable<Integer> {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Option(names = "--no-wait", order = 1, description = "Returns once the rebuild has started.")
    private boolean detached;

    @Override
    public Integer call() throws InterruptedException {
        ApiClient server = connection.open();
        JsonValue started = server.post("/v1/admin/rebuild", JsonValue.object());
        JsonValue status = detached ? started : finished(server, started);
        connection.show(
                status,
                () -> Terminal.print(
                        detached
                                ? "The rebuild has started."
                                : "Rebuilt up to position " + status.get("logPosition") + "."));
        return 0;
    }

    private static JsonValue finished(ApiClient server, JsonValue started) throws InterruptedException {
        JsonValue status = started;
        try (ProgressDisplay progress =
                new ProgressDisplay("Rebuilding", started.get("logPosition").number() + 1)) {
            for (List<JsonValue> busy = rebuilding(status); !busy.isEmpty(); busy = rebuilding(status)) {
                for (JsonValue projection : busy) {
                    if (projection.get("failure").exists()) {
                        throw new CliException(
                                CliException.FAILED,
                                "%s is failing: %s. The server keeps trying."
                                        .formatted(
                                                projection.get("name").text(),
                                                projection.get("failure").text()));
                    }
                }
                progress.updateAndPause(busy.stream()
                        .mapToLong(each -> each.get("position").number() + 1)
                        .min()
                        .orElseThrow());
                status = server.get("/v1/admin/status");
            }
            progress.update(status.get("logPosition").number() + 1);
        }
        return status;
    }

    private static List<JsonValue> rebuilding(JsonValue status) {
        return status.get("projections").items().stream()
                .filter(each -> each.get("rebuilding").isTrue())
                .toList();
    }
}
