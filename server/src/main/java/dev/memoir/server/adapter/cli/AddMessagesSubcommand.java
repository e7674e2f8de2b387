package dev.memoir.server.adapter.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "add",
        description = {
            "Stores messages, and starts a job that draws facts from them.",
            "An option replaces the same field of a request in the file."
        },
        sortOptions = false)
final class AddMessagesSubcommand implements Callable<Integer> {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final MessageOptions messageOptions = new MessageOptions();

    @Parameters(
            paramLabel = "FILE",
            description = "JSON such as " + MessagesFile.EXAMPLE
                    + ", or a request with that list in \"messages\". - is standard input.")
    private Path file = TextInput.STANDARD_INPUT;

    @Option(names = "--no-extract", order = 10, description = "Draws no facts.")
    private boolean withoutFacts;

    @Option(names = "--instructions", paramLabel = "TEXT", order = 11, description = "Tells an LLM what to keep.")
    private @Nullable String instructions;

    @Option(names = "--wait", order = 12, description = ExtractionReport.WAIT_HELP)
    private boolean waits;

    @Override
    public Integer call() throws InterruptedException {
        ApiClient server = connection.open();
        JsonValue options =
                messageOptions.fields().with("extract", withoutFacts ? false : null, "instructions", instructions);
        JsonValue added =
                server.post("/v1/memory/messages", MessagesFile.read(file).merged(options));
        if (!waits || !added.get("extraction").exists()) {
            connection.show(added, () -> describe(added));
            return 0;
        }
        ExtractionReport report = ExtractionReport.onceEnded(
                server, added.get("extraction").get("id").text());
        connection.show(added.with("extraction", report.job()), () -> {
            describe(added);
            report.printOutcome();
        });
        return report.exitCode();
    }

    private static void describe(JsonValue added) {
        TextTable table = new TextTable("CONVERSATION", "STORED", "SKIPPED", "EXTRACTION");
        table.add(
                added.get("conversationId").text(),
                TextTable.count(added.get("memories")),
                added.get("skipped").text(),
                added.get("extraction").get("id").text());
        table.print();
    }
}
