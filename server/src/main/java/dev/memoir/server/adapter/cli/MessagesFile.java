package dev.memoir.server.adapter.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads a JSON list of messages, or a whole request that holds one. */
final class MessagesFile {
    static final String EXAMPLE = "[{\"role\": \"user\", \"content\": \"I keep bees.\"}]";

    private MessagesFile() {}

    /** Returns the body of a request. The file {@code -} is standard input. */
    static JsonValue read(Path file) {
        JsonValue json;
        try {
            json = JsonValue.parseStrictly(TextInput.read(file));
        } catch (IllegalArgumentException broken) {
            throw unusable(file, "is not valid JSON: " + broken.getMessage());
        }
        if (!json.isList() && !json.get("messages").isList()) {
            throw unusable(
                    file,
                    "must hold a list of messages such as " + EXAMPLE
                            + ", or an object with that list in \"messages\"");
        }
        // UTF-8 would send it as a question mark.
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(json.toString())) {
            throw unusable(file, "has an escape for half of a surrogate pair");
        }
        return json.isList() ? JsonValue.object("messages", json) : json;
    }

    private static CliException unusable(Path file, String fault) {
        return new CliException(CliException.FAILED, TextInput.nameOf(file) + " " + fault + ".");
    }
}
