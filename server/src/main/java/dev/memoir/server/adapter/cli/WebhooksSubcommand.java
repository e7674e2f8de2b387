package dev.memoir.server.adapter.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "webhooks",
        description = "Lists the tenant's webhooks, and creates, retries and deletes them.",
        sortOptions = false,
        subcommands = {
            WebhooksSubcommand.Listing.class,
            WebhooksSubcommand.Create.class,
            WebhooksSubcommand.Retry.class,
            WebhooksSubcommand.Delete.class
        })
final class WebhooksSubcommand {

    private static final String PATH = "/v1/admin/webhooks";

    @Command(name = "list", description = "Lists the webhooks, and why any is failing.", sortOptions = false)
    static final class Listing implements Runnable {

        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Override
        public void run() {
            PagedList.readAll(connection.open(), PATH, JsonValue.object()).show(connection, "webhook", webhooks -> {
                TextTable table = new TextTable("ID", "STATUS", "DELIVERED (UTC)", "URL", "FAILURE");
                for (JsonValue webhook : webhooks) {
                    JsonValue failure = webhook.get("failure");
                    table.add(
                            webhook.get("id").text(),
                            webhook.get("status").text(),
                            TextTable.time(webhook.get("lastDeliveredAt")),
                            webhook.get("url").text(),
                            failure.get("reason").exists()
                                    ? failure.get("reason").text() + ", at position "
                                            + failure.get("position").text()
                                    : "");
                }
                return table;
            });
        }
    }

    @Command(name = "create", description = "Creates a webhook, and prints its secret.", sortOptions = false)
    static final class Create implements Runnable {

        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "RECEIVER", description = "The URL that events are posted to.")
        private String receiver = "";

        @Option(
                names = "--types",
                paramLabel = "TYPE",
                split = ",",
                order = 1,
                description = "Such as memory.stored. Default: all.")
        private @Nullable List<String> types;

        @Option(names = "--name", paramLabel = "NAME", order = 2, description = "What it is for.")
        private @Nullable String name;

        @Override
        public void run() {
            JsonValue webhook =
                    connection.open().post(PATH, JsonValue.object("url", receiver, "types", types, "name", name));
            connection.show(webhook, () -> {
                Terminal.printNote("Created " + webhook.get("id").text() + ". Its secret is shown only this once:");
                Terminal.print(webhook.get("secret").text());
            });
        }
    }

    @Command(name = "retry", description = "Makes a failing webhook try again now.", sortOptions = false)
    static final class Retry implements Runnable {

        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "ID", description = "As 'memoir webhooks list' shows it.")
        private String id = "";

        @Option(
                names = "--after",
                paramLabel = "POSITION",
                order = 1,
                description = "Goes on after this event, which skips or repeats some.")
        private @Nullable String after;

        @Override
        public void run() {
            JsonValue webhook = connection
                    .open()
                    .post(ApiClient.pathTo(PATH, id) + "/retry" + ApiClient.query("after", after), JsonValue.object());
            connection.show(
                    webhook,
                    () -> Terminal.print(id + " goes on after position "
                            + webhook.get("position").text() + "."));
        }
    }

    @Command(name = "delete", description = "Deletes a webhook.", sortOptions = false)
    static final class Delete implements Runnable {

        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Parameters(paramLabel = "ID", description = "As 'memoir webhooks list' shows it.")
        private String id = "";

        @Override
        public void run() {
            ApiClient server = connection.open();
            JsonValue reply = server.reply(server.request("DELETE", ApiClient.pathTo(PATH, id)));
            connection.show(reply, () -> Terminal.print("Deleted " + id + "."));
        }
    }
}
