package dev.memoir.server.adapter.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "users",
        description = "Lists the users that memories are about, and shows one.",
        sortOptions = false,
        subcommands = {UsersSubcommand.Listing.class, UsersSubcommand.Show.class})
final class UsersSubcommand {
    private static final String PATH = "/v1/memory/users";

    /** Narrows the users, and their counts, to one agent's memories. */
    static final class AgentOption {
        @Option(
                names = {"-a", "--agent"},
                paramLabel = "ID",
                order = 1,
                description = "Counts only this agent's memories.")
        private @Nullable String id;
    }

    @Command(name = "list", description = "Lists the users, the last seen first.", sortOptions = false)
    static final class Listing implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final AgentOption agent = new AgentOption();

        @Mixin
        private final PageOptions page = new PageOptions();

        @Option(names = "--prefix", paramLabel = "TEXT", order = 2, description = "Only ids that start with it.")
        private @Nullable String prefix;

        @Override
        public void run() {
            page.read(connection.open(), PATH, JsonValue.object("agentId", agent.id, "q", prefix))
                    .show(connection, "user", UsersSubcommand::tabulate);
        }
    }

    @Command(name = "show", description = "Shows how much is kept about one user.", sortOptions = false)
    static final class Show implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final AgentOption agent = new AgentOption();

        @Parameters(paramLabel = "ID", description = "The user.")
        private String id = "";

        @Override
        public void run() {
            JsonValue user = connection.open().get(ApiClient.pathTo(PATH, id) + ApiClient.query("agentId", agent.id));
            connection.show(user, () -> tabulate(List.of(user)).print());
        }
    }

    private static TextTable tabulate(List<JsonValue> users) {
        TextTable table = new TextTable("MEMORIES", "CONVERSATIONS", "FIRST SEEN (UTC)", "LAST SEEN (UTC)", "ID");
        users.forEach(user -> table.add(
                user.get("memoryCount").text(),
                user.get("conversationCount").text(),
                TextTable.time(user.get("firstSeenAt")),
                TextTable.time(user.get("lastSeenAt")),
                user.get("id").text()));
        return table;
    }
}
