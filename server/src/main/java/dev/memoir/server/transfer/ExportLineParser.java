package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.input.StrictJson;
import java.io.StringReader;
import java.util.Arrays;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Parses a line into the record for its {@code kind}. A line without a kind is a memory. */
final class ExportLineParser {
    private static final Pattern KNOWN_VERSION =
            Pattern.compile("\"formatVersion\"\\s*:\\s*[1-" + ExportLine.Start.VERSION + "]\\s*[,}]");

    /** Stops an import whose format version is unknown, since its other lines could be misread. */
    static final class NewerFormat extends RuntimeException {
        NewerFormat() {
            super(
                    "This Memoir reads only exports up to format version " + ExportLine.Start.VERSION,
                    null,
                    false,
                    false);
        }
    }

    private ExportLineParser() {}

    static ExportLine read(String json) {
        ExportLine.Kind kind = kindOf(json);
        if (kind == ExportLine.Kind.EXPORT && !KNOWN_VERSION.matcher(json).find()) {
            throw new NewerFormat();
        }
        try {
            return StrictJson.read(new StringReader(json), kind.type());
        } catch (Refusal.Invalid invalid) {
            // StrictJson words its errors for a request body, so they are reworded here for a line of a file.
            throw new Refusal.Invalid(
                    invalid.field(),
                    invalid.getMessage()
                            .replaceFirst("^The body( is not valid JSON at) line 1,", "It$1")
                            .replaceFirst("^The body", "It"));
        }
    }

    /** Falls back to MEMORY if the kind is missing or unreadable. Parsing the line then reports what is wrong. */
    private static ExportLine.Kind kindOf(String json) {
        try (JsonParser parser = JsonMapper.shared().createParser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                boolean found = parser.currentName().equals("kind");
                parser.nextToken();
                if (found) {
                    String name = parser.getString();
                    return Arrays.stream(ExportLine.Kind.values())
                            .filter(kind -> kind.name().equalsIgnoreCase(name))
                            .findFirst()
                            .orElse(ExportLine.Kind.MEMORY);
                }
                parser.skipChildren();
            }
            return ExportLine.Kind.MEMORY;
        } catch (JacksonException broken) {
            return ExportLine.Kind.MEMORY;
        }
    }
}
