package dev.memoir.server.cli;

import dev.memoir.api.log.EventLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Shows each change to one thing: what, when and by which key.",
        sortOptions = false)
final class History implements Runnable {
    enum Subject {
        MEMORY,
        AGENT,
        COLLECTION
    }

    @Mixin
    private final Connection connection = new Connection();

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
        Server server = connection.open();
        String path = path() + "/history";
        new EventTable(connection.json())
                .printPages(after -> server.get(path + Server.query("after", after)), EventLog.START, Long.MAX_VALUE);
    }

    private String path() {
        if (entry != null) {
            return "/agents/" + Server.encoded(id) + "/memory/" + Server.encoded(entry);
        }
        String kind = switch (subject) {
            case MEMORY -> "memories";
            case AGENT -> "agents";
            case COLLECTION -> "collections";
        };
        return "/v1/memory/" + kind + "/" + Server.encoded(id);
    }
}
