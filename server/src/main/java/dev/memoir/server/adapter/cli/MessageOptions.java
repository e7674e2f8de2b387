package dev.memoir.server.adapter.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that apply to all the messages of a request. A single memory has them too. */
final class MessageOptions {
    @Mixin
    private final OwnerOptions owners = new OwnerOptions();

    @Option(
            names = {"-c", "--collection"},
            paramLabel = "ID",
            order = 3,
            description = "The collection.")
    private @Nullable String collection;

    @Option(names = "--conversation", paramLabel = "ID", order = 4, description = "The conversation.")
    private @Nullable String conversation;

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

    JsonValue fields() {
        JsonValue parsed = metadata == null
                ? null
                : JsonValue.parse(metadata)
                        .orElseThrow(() -> new CliException(
                                CliException.USAGE,
                                "--metadata must be JSON with straight quotes, such as '{\"plan\": \"pro\"}'."));
        List<String> unescapedTags = tags == null
                ? null
                : tags.stream().map(tag -> tag.replace("\\,", ",")).toList();
        return owners.fields()
                .with("collectionId", collection, "conversationId", conversation)
                .with("tags", unescapedTags, "metadata", parsed);
    }
}
