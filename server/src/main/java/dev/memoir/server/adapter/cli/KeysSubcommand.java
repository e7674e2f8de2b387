package dev.memoir.server.adapter.cli;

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
        subcommands = {KeysSubcommand.Listing.class, KeysSubcommand.Create.class, KeysSubcommand.Revoke.class})
final class KeysSubcommand {
    private static final String PATH = "/v1/admin/keys";

    @Command(name = "list", description = "Lists the keys that work, without their secrets.", sortOptions = false)
    static final class Listing implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Override
        public void run() {
            List<JsonValue> keys = PagedList.readAll(connection.open(), PATH, JsonValue.object())
                    .items();
            TextTable table = new TextTable("ID", "SCOPE", "AGENT", "USER", "CREATED (UTC)", "EXPIRES (UTC)", "NAME");
            keys.forEach(key -> table.add(
                    key.get("id").text(),
                    key.get("scope").text(),
                    key.get("agentId").text(),
                    key.get("userId").text(),
                    TextTable.time(key.get("createdAt")),
                    TextTable.time(key.get("expiresAt")),
                    key.get("name").text()));
            connection.show(JsonValue.object("items", keys), table::print);
        }
    }

    @Command(name = "create", description = "Creates a key, and prints its secret.", sortOptions = false)
    static final class Create implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "SCOPE", description = "read, write or admin.")
        private String scope = "";

        @Option(
                names = {"-a", "--agent"},
                paramLabel = "ID",
                order = 1,
                description = "The one agent that it may see.")
        private @Nullable String agent;

        @Option(
                names = {"-u", "--user"},
                paramLabel = "ID",
                order = 2,
                description = "The one user whose data it may see.")
        private @Nullable String user;

        @Option(
                names = "--expires-at",
                paramLabel = "TIME",
                order = 3,
                description = "When it stops working, in ISO 8601. Default: never.")
        private @Nullable String expiresAt;

        @Option(names = "--name", paramLabel = "NAME", order = 4, description = "What it is for.")
        private @Nullable String name;

        @Override
        public void run() {
            JsonValue request = JsonValue.object(
                    "scope", scope, "agentId", agent, "userId", user, "expiresAt", expiresAt, "name", name);
            JsonValue key = connection.open().post(PATH, request);
            connection.show(key, () -> {
                Terminal.printNote("Created " + key.get("id").text() + ". Its secret is shown only this once:");
                Terminal.print(key.get("apiKey").text());
            });
        }
    }

    @Command(name = "revoke", description = "Makes a key stop working at once.", sortOptions = false)
    static final class Revoke implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "ID", description = "As 'memoir keys list' shows it.")
        private String id = "";

        @Override
        public void run() {
            ApiClient server = connection.open();
            JsonValue reply = server.reply(server.request("DELETE", PATH + "/" + ApiClient.encoded(id)));
            connection.show(reply, () -> Terminal.print("Revoked " + id + "."));
        }
    }
}
