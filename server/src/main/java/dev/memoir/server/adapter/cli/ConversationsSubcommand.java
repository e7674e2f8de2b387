package dev.memoir.server.adapter.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "conversations",
        description = "Adds messages, and lists, shows and deletes conversations.",
        sortOptions = false,
        subcommands = {
            AddMessagesSubcommand.class,
            ConversationsSubcommand.Listing.class,
            ConversationsSubcommand.Show.class,
            ConversationsSubcommand.Delete.class
        })
final class ConversationsSubcommand {
    private static final String PATH = "/v1/memory/conversations";
    private static final String WHICH_ONE = "The conversation. If several have this id, add --user or --agent.";

    @Command(name = "list", description = "Lists the conversations, the latest first.", sortOptions = false)
    static final class Listing implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final OwnerOptions owners = new OwnerOptions();

        @Mixin
        private final PageOptions page = new PageOptions();

        @Override
        public void run() {
            page.read(connection.open(), PATH, owners.fields()).show(connection, "conversation", Listing::tabulate);
        }

        private static TextTable tabulate(List<JsonValue> conversations) {
            TextTable table = new TextTable("ID", "MESSAGES", "STARTED (UTC)", "LAST MESSAGE (UTC)", "AGENT", "USER");
            conversations.forEach(conversation -> table.add(
                    conversation.get("id").text(),
                    conversation.get("messageCount").text(),
                    TextTable.time(conversation.get("startedAt")),
                    TextTable.time(conversation.get("lastMessageAt")),
                    conversation.get("agentId").text(),
                    conversation.get("userId").text()));
            return table;
        }
    }

    @Command(name = "show", description = "Shows all of a conversation's messages, oldest first.", sortOptions = false)
    static final class Show implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final OwnerOptions owners = new OwnerOptions();

        @Parameters(paramLabel = "ID", description = WHICH_ONE)
        private String id = "";

        @Override
        public void run() {
            PagedList.readAll(connection.open(), ApiClient.pathTo(PATH, id) + "/messages", owners.fields())
                    .show(connection, "message", Show::tabulate);
        }

        private static TextTable tabulate(List<JsonValue> messages) {
            TextTable table = new TextTable("ID", "OCCURRED (UTC)", "SPEAKER", "CONTENT");
            messages.forEach(message -> table.add(
                    message.get("id").text(),
                    TextTable.time(message.get("occurredAt")),
                    message.get("speaker").text(),
                    TextTable.content(message)));
            return table;
        }
    }

    @Command(
            name = "delete",
            description = "Deletes a conversation's messages, and the facts that rest on them alone.",
            sortOptions = false)
    static final class Delete implements Runnable {
        @Mixin
        private final ClientOptions connection = new ClientOptions();

        @Mixin
        private final OwnerOptions owners = new OwnerOptions();

        @Parameters(paramLabel = "ID", description = WHICH_ONE)
        private String id = "";

        @Override
        public void run() {
            ApiClient server = connection.open();
            JsonValue reply = server.reply(
                    server.longRequest("DELETE", ApiClient.pathTo(PATH, id) + ApiClient.queryOf(owners.fields())));
            connection.show(
                    reply, () -> Terminal.print("Deleted " + id + ". Messages: " + reply.get("deletedCount") + "."));
        }
    }
}
