package dev.memoir.server.cli;

import dev.memoir.api.value.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "keys",
        description = "Lists the tenant's API keys, and creates and revokes them.",
        sortOptions = false,
        subcommands = {Keys.Listing.class, Keys.Create.class, Keys.Revoke.class})
final class Keys {
    private static final String PATH = "/v1/admin/keys";

    @Command(name = "list", description = "Lists the keys that work, without their secrets.", sortOptions = false)
    static final class Listing implements Runnable {
        @Mixin
        private final Connection connection = new Connection();

        @Override
        public void run() {
            Server server = connection.open();
            List<Json> keys = new ArrayList<>();
            Json page;
            do {
                page = server.get(PATH + Server.query("limit", Limits.PAGE, "offset", keys.size()));
                keys.addAll(page.get("items").items());
            } while (page.get("hasMore").isTrue());
            Table table = new Table("ID", "SCOPE", "AGENT", "CREATED (UTC)", "NAME");
            keys.forEach(key -> table.add(
                    key.get("id").text(),
                    key.get("scope").text(),
                    key.get("agentId").text(),
                    Table.time(key.get("createdAt")),
                    key.get("name").text()));
            connection.show(Json.object("items", keys), table::print);
        }
    }

    @Command(name = "create", description = "Creates a key, and prints its secret.", sortOptions = false)
    static final class Create implements Runnable {
        @Mixin
        private final Connection connection = new Connection();

        @Parameters(paramLabel = "SCOPE", description = "read, write or admin.")
        private String scope = "";

        @Option(
                names = {"-a", "--agent"},
                paramLabel = "ID",
                order = 1,
                description = "The one agent that it may see.")
        private @Nullable String agent;

        @Option(names = "--name", paramLabel = "NAME", order = 2, description = "What it is for.")
        private @Nullable String name;

        @Override
        public void run() {
            Json key = connection.open().post(PATH, Json.object("scope", scope, "agentId", agent, "name", name));
            connection.show(key, () -> {
                Terminal.remark("Created " + key.get("id").text() + ". Its secret is shown only this once:");
                Terminal.print(key.get("apiKey").text());
            });
        }
    }

    @Command(name = "revoke", description = "Makes a key stop working at once.", sortOptions = false)
    static final class Revoke implements Runnable {
        @Mixin
        private final Connection connection = new Connection();

        @Parameters(paramLabel = "ID", description = "As 'memoir keys list' shows it.")
        private String id = "";

        @Override
        public void run() {
            Server server = connection.open();
            Json reply = server.reply(server.request("DELETE", PATH + "/" + Server.encoded(id)));
            connection.show(reply, () -> Terminal.print("Revoked " + id + "."));
        }
    }
}
