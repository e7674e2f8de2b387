package dev.memoir.server.adapter.cli;

import dev.memoir.common.port.EventLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Shows each change to one thing: what, when and by which key.",
        sortOptions = false)
final class HistorySubcommand implements Runnable {
    enum Subject {
        MEMORY,
        AGENT,
        COLLECTION
    }

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Parameters(paramLabel = "ID", description = "A memory's id, unless --of or --entry says otherwise.")
    private String id = "";

    @Option(names = "--of", paramLabel = "KIND", order = 1, description = "memory, agent or collection.")
    private Subject subject = Subject.MEMORY;

    @Option(
            names = "--entry",
            paramLabel = "KEY",
            order = 2,
            description = "A key-value entry of the agent with this ID.")
    private @Nullable String entry;

    @Override
    public void run() {
        ApiClient server = connection.open();
        String path = path() + "/history";
        new EventTable(connection.json())
                .printPages(
                        after -> server.get(path + ApiClient.query("after", after)), EventLog.START, Long.MAX_VALUE);
    }

    private String path() {
        if (entry != null) {
            return "/agents/" + ApiClient.encoded(id) + "/memory/" + ApiClient.encoded(entry);
        }
        String kind = switch (subject) {
            case MEMORY -> "memories";
            case AGENT -> "agents";
            case COLLECTION -> "collections";
        };
        return "/v1/memory/" + kind + "/" + ApiClient.encoded(id);
    }
}
