package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a new memory, and that filter a recall. */
final class MemoryOptions {
    @Option(
            names = {"-a", "--agent"},
            paramLabel = "ID",
            order = 1,
            description = "The agent.")
    private @Nullable String agent;

    @Option(
            names = {"-c", "--collection"},
            paramLabel = "ID",
            order = 2,
            description = "The collection.")
    private @Nullable String collection;

    @Option(
            names = {"-u", "--user"},
            paramLabel = "ID",
            order = 3,
            description = "The user.")
    private @Nullable String user;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            order = 4,
            description = "episodic, semantic, procedural or identity.")
    private @Nullable String type;

    @Option(
            names = {"-t", "--tag"},
            split = ArgumentConverters.COMMA,
            splitSynopsisLabel = ",",
            paramLabel = "TAG",
            order = 5,
            description = "One or several.")
    private @Nullable List<String> tags;

    @Option(
            names = {"-m", "--metadata"},
            paramLabel = "JSON",
            order = 6,
            description = "A JSON object.")
    private @Nullable String metadata;

    /** Builds a request body from these options and from more alternating names and values. */
    JsonValue with(@Nullable Object... more) {
        JsonValue parsed = metadata == null
                ? null
                : JsonValue.parse(metadata)
                        .orElseThrow(() -> new CliException(
                                CliException.USAGE,
                                "--metadata must be JSON with straight quotes, such as '{\"plan\": \"pro\"}'."));
        List<String> unescapedTags = tags == null
                ? null
                : tags.stream().map(tag -> tag.replace("\\,", ",")).toList();
        List<@Nullable Object> members = new ArrayList<>(Arrays.asList(more));
        Collections.addAll(members, "agentId", agent, "collectionId", collection, "userId", user);
        Collections.addAll(members, "type", type, "tags", unescapedTags, "metadata", parsed);
        return JsonValue.object(members.toArray());
    }
}
