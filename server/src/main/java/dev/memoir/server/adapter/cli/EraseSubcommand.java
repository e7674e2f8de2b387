package dev.memoir.server.adapter.cli;

import java.io.Console;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "erase",
        description = "Erases memories for good, with all their versions, and prints the receipt.",
        sortOptions = false)
final class EraseSubcommand implements Callable<Integer> {
    private static final String PATH = "/v1/memory/erasures";

    static final class Target {
        @Option(
                names = {"-m", "--memory"},
                arity = "1..*",
                paramLabel = "ID",
                order = 1,
                description = "These memories.")
        private @Nullable List<String> memories;

        @Option(
                names = {"-u", "--user"},
                paramLabel = "ID",
                order = 2,
                description = "All of a user's memories.")
        private @Nullable String user;

        @Option(
                names = {"-a", "--agent"},
                paramLabel = "ID",
                order = 3,
                description = "An agent, with all that it owns.")
        private @Nullable String agent;
    }

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @ArgGroup(multiplicity = "1")
    private Target target = new Target();

    @Option(
            names = {"-y", "--yes"},
            order = 4,
            description = "Does not ask first.")
    private boolean confirmed;

    @Option(names = "--no-wait", order = 5, description = "Returns once the erasure has started.")
    private boolean detached;

    @Override
    public Integer call() throws InterruptedException {
        ApiClient server = connection.open();
        JsonValue request =
                JsonValue.object("memoryIds", target.memories, "userId", target.user, "agentId", target.agent);
        if (!confirmed) {
            confirm(request);
        }
        JsonValue started = server.post(PATH, request);
        JsonValue receipt = detached ? started : completed(server, started);
        connection.show(receipt, () -> {
            TextTable table = new TextTable("ERASURE", "STATUS", "MEMORIES ERASED");
            table.add(
                    receipt.get("id").text(),
                    receipt.get("status").text(),
                    receipt.get("memoriesErased").text());
            table.print();
        });
        int named = target.memories == null || detached
                ? 0
                : Set.copyOf(target.memories).size();
        long missed = named - receipt.get("memoriesErased").number();
        if (missed > 0) {
            Terminal.printNote(
                    "Ids that name no memory: " + missed + " of " + named + ". Put spaces between ids, and no commas.");
        }
        return 0;
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on all but Java 22 to 24.
    private static void confirm(JsonValue request) {
        Console console = System.console();
        if (console == null) {
            throw new CliException(CliException.USAGE, "An erasure cannot be undone. Add --yes to go ahead.");
        }
        String answer = console.readLine("Erase %s for good? [y/N] ", Terminal.escapeControls(request.toString()));
        if (answer == null || !answer.strip().matches("(?i)y(es)?")) {
            throw new CliException(CliException.FAILED, "Nothing was erased.");
        }
    }

    private static JsonValue completed(ApiClient server, JsonValue started) throws InterruptedException {
        String id = started.get("id").text();
        JsonValue receipt = started;
        try (ProgressDisplay progress = new ProgressDisplay("Erasing", -1)) {
            while (!receipt.get("status").text().equals("completed")) {
                progress.updateAndPause(receipt.get("memoriesErased").number());
                receipt = server.get(PATH + "/" + ApiClient.encoded(id));
            }
        } catch (CliException failure) {
            throw new CliException(
                    failure.exitCode(), failure.getMessage() + " The erasure " + id + " has started, and goes on.");
        }
        return receipt;
    }
}
