package dev.memoir.server.adapter.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe a new memory, and that filter stored ones by the same fields. */
final class MemoryOptions {
    @Mixin
    private final MessageOptions messageOptions = new MessageOptions();

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            order = 7,
            description = "episodic, semantic, procedural or identity.")
    private @Nullable String type;

    @Option(names = "--speaker", paramLabel = "NAME", order = 8, description = "Who said it.")
    private @Nullable String speaker;

    @Option(names = "--role", paramLabel = "ROLE", order = 9, description = "The speaker's role: user or assistant.")
    private @Nullable String role;

    @Option(
            names = "--memory-key",
            paramLabel = "NAME",
            order = 10,
            description = "A slot, such as home-city, in which a newer memory replaces the older.")
    private @Nullable String key;

    JsonValue fields() {
        return messageOptions.fields().with("type", type, "speaker", speaker, "role", role, "key", key);
    }
}
