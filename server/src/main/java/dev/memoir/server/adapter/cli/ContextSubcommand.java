package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "context",
        description = {
            "Prints what a prompt needs to know about a user.",
            "It needs --user, --agent, or a key that is bound to one. Here --conversation is not a filter: it adds that conversation's last turns."
        },
        sortOptions = false)
final class ContextSubcommand implements Runnable {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final FilterOptions filters = new FilterOptions();

    @Parameters(arity = "0..*", paramLabel = "QUERY", description = "What the user has just said.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--max-tokens", paramLabel = "N", order = 20, description = "The budget. Default: 1000.")
    private @Nullable Integer maxTokens;

    @Override
    public void run() {
        String query = words.isEmpty() ? null : String.join(" ", words);
        JsonValue reply = connection
                .open()
                .post("/v1/memory/context", filters.fields().with("query", query, "maxTokens", maxTokens));
        connection.show(reply, () -> {
            String context = reply.get("context").text();
            if (context.isEmpty()) {
                Terminal.printNote("The context is empty.");
            }
            context.lines().forEach(Terminal::print);
        });
    }
}
