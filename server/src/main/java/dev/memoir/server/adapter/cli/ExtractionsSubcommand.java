package dev.memoir.server.adapter.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "extractions",
        description = "Lists, shows and starts the jobs that draw facts from messages.",
        sortOptions = false,
        subcommands = {
            ExtractionsSubcommand.Listing.class,
            ExtractionsSubcommand.Show.class,
            ExtractionsSubcommand.Start.class
        })
final class ExtractionsSubcommand {
    @Command(name = "list", description = "Lists the jobs, newest first.", sortOptions = false)
    static final class Listing implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final OwnerOptions owners = new OwnerOptions();

        @Option(
                names = "--status",
                split = ArgumentConverters.COMMA,
                splitSynopsisLabel = ",",
                paramLabel = "STATUS",
                order = 3,
                description = "pending, processing, completed or failed.")
        private @Nullable List<String> statuses;

        @Option(
                names = "--warned",
                negatable = true,
                order = 4,
                description = "Only jobs with a warning, or only the others.")
        private @Nullable Boolean warned;

        @Mixin
        private final PageOptions page = new PageOptions();

        @Override
        public void run() {
            JsonValue filters = owners.fields().with("status", statuses, "warned", warned);
            page.read(connection.open(), ExtractionReport.PATH, filters)
                    .show(connection, "job", ExtractionReport::tabulate);
        }
    }

    @Command(name = "show", description = "Shows a job, its facts, and what it refused.", sortOptions = false)
    static final class Show implements Callable<Integer> {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "ID", description = "As 'memoir extractions list' shows it.")
        private String id = "";

        @Option(names = "--wait", order = 1, description = ExtractionReport.WAIT_HELP)
        private boolean waits;

        @Override
        public Integer call() throws InterruptedException {
            ApiClient server = connection.open();
            ExtractionReport now = ExtractionReport.of(server, id);
            ExtractionReport report = waits && !now.hasEnded() ? ExtractionReport.onceEnded(server, id) : now;
            connection.show(report.job(), report::print);
            return waits ? report.exitCode() : 0;
        }
    }

    @Command(
            name = "start",
            description = {
                "Draws facts again from stored messages, and prints the job's id.",
                "It needs --user, --agent or --conversation. The new facts replace those that the same messages gave before."
            },
            sortOptions = false)
    static final class Start implements Callable<Integer> {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final OwnerOptions owners = new OwnerOptions();

        @Option(names = "--conversation", paramLabel = "ID", order = 3, description = "The conversation.")
        private @Nullable String conversation;

        @Option(names = "--instructions", paramLabel = "TEXT", order = 4, description = "Tells an LLM what to keep.")
        private @Nullable String instructions;

        @Option(names = "--wait", order = 5, description = ExtractionReport.WAIT_HELP)
        private boolean waits;

        @Override
        public Integer call() throws InterruptedException {
            ApiClient server = connection.open();
            JsonValue started = server.post(
                    ExtractionReport.PATH,
                    owners.fields().with("conversationId", conversation, "instructions", instructions));
            String id = started.get("id").text();
            if (!waits) {
                connection.show(started, () -> Terminal.print(id));
                return 0;
            }
            ExtractionReport report = ExtractionReport.onceEnded(server, id);
            connection.show(report.job(), report::print);
            return report.exitCode();
        }
    }
}
