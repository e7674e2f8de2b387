package dev.memoir.server.adapter.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The filters of a list, a recall or a context. */
final class FilterOptions {
    @Mixin
    private final MemoryOptions memoryOptions = new MemoryOptions();

    @Option(
            names = "--origin",
            split = ArgumentConverters.COMMA,
            splitSynopsisLabel = ",",
            paramLabel = "ORIGIN",
            order = 11,
            description = "stored, message, extracted or summary.")
    private @Nullable List<String> origins;

    @Option(names = "--pinned", negatable = true, order = 12, description = "Only pinned memories, or only the others.")
    private @Nullable Boolean pinned;

    @Option(
            names = "--superseded-by",
            paramLabel = "ID",
            order = 13,
            description = "What this memory replaced. It makes archived the default tier.")
    private @Nullable String supersededBy;

    @Option(
            names = "--tier",
            split = ArgumentConverters.COMMA,
            splitSynopsisLabel = ",",
            paramLabel = "TIER",
            order = 14,
            description = "Default: hot,warm for recall, and otherwise hot,warm,cold.")
    private @Nullable List<String> tiers;

    @Option(names = "--as-of", paramLabel = "TIME", order = 15, description = "Answers as the store stood then.")
    private @Nullable String asOf;

    @Option(names = "--from", paramLabel = "TIME", order = 16, description = "Only what occurred then or later.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            order = 17,
            description = "Only what occurred before then. The same date as --from means that day.")
    private @Nullable String to;

    JsonValue fields() {
        // A superseded memory is archived, so the server's default tiers would never hold one.
        List<String> searched = tiers == null && supersededBy != null ? List.of("archived") : tiers;
        return memoryOptions
                .fields()
                .with("origin", origins, "pinned", pinned, "supersededBy", supersededBy)
                .with("tiers", searched, "asOf", asOf, "from", from, "to", to);
    }
}
