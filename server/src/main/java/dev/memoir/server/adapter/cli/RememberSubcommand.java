package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "remember", description = "Stores a memory, and prints its id.", sortOptions = false)
final class RememberSubcommand implements Runnable {
    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Mixin
    private final MemoryOptions memoryOptions = new MemoryOptions();

    @Parameters(
            arity = "1..*",
            paramLabel = "TEXT",
            description = "What to remember, or - to read it from standard input.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--pin", order = 20, description = "Keeps it from cooling and from compaction.")
    private boolean pinned;

    @Option(names = "--occurred-at", paramLabel = "TIME", order = 21, description = "When it happened. Default: now.")
    private @Nullable String occurredAt;

    @Option(names = "--supersedes", paramLabel = "ID", order = 22, description = "The memory that it replaces.")
    private @Nullable String supersedes;

    @Override
    public void run() {
        ApiClient server = connection.open();
        String content = words.equals(List.of("-"))
                ? TextInput.read(TextInput.STANDARD_INPUT).stripTrailing()
                : String.join(" ", words);
        JsonValue memory = server.post(
                "/v1/memory/memories",
                memoryOptions
                        .fields()
                        .with(
                                "content",
                                content,
                                "pinned",
                                pinned,
                                "occurredAt",
                                occurredAt,
                                "supersedes",
                                supersedes));
        connection.show(memory, () -> Terminal.print(memory.get("id").text()));
    }
}
