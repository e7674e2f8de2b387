package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.IgnoresUnknownFields;
import dev.memoir.server.runtime.input.StrictJson;
import dev.memoir.server.transfer.values.ImportedTimes;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Parses a line into the record for its {@code kind}. A line without a kind is a memory, Memoir's or another product's. */
final class ExportLineParser {
    private static final Pattern KNOWN_VERSION =
            Pattern.compile("\"formatVersion\"\\s*:\\s*[1-" + ExportLine.Start.VERSION + "]\\s*[,}]");

    private static final Set<String> TIME_FIELDS =
            Set.of("occurredAt", "expiresAt", "createdAt", "updatedAt", "lastAccessedAt", "editedAt");

    private static final Map<String, Class<? extends ExportLine>> FOREIGN_FIELDS = Map.of(
            "memory", Mem0Line.class,
            "entityType", GraphLine.class,
            "observations", GraphLine.class,
            "relationType", GraphLine.class);

    @IgnoresUnknownFields
    private record AnyObject() {}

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

    static ExportLine read(String json, ImportedTimes times) {
        Class<? extends ExportLine> type = typeOf(json);
        if (type == ExportLine.Start.class && !KNOWN_VERSION.matcher(json).find()) {
            throw new NewerFormat();
        }
        if (type == Mem0Line.class) {
            return new Mem0Line(members(json), times);
        }
        try {
            return bind(json, type);
        } catch (Refusal.Invalid invalid) {
            if (!TIME_FIELDS.contains(String.valueOf(invalid.field()))) {
                throw invalid;
            }
            return bind(withIsoTimes(members(json), times), type);
        }
    }

    private static String withIsoTimes(JsonMembers line, ImportedTimes times) {
        JsonMembers changed = line;
        for (String field : line.members().keySet()) {
            if (TIME_FIELDS.contains(field) && !line.get(field).isNull()) {
                changed = changed.with(field, times.inIso(field, line.get(field).stringValue("")));
            }
        }
        return changed.text().text();
    }

    private static JsonMembers members(String json) {
        // Binding words the faults of syntax, which splitting would throw as they come from the parser.
        bind(json, AnyObject.class);
        return JsonMembers.of(new JsonText(json));
    }

    private static <T> T bind(String json, Class<T> type) {
        try {
            return StrictJson.read(new StringReader(json), type);
        } catch (Refusal.Invalid invalid) {
            // StrictJson words its errors for a request body, so they are reworded here for a line of a file.
            throw new Refusal.Invalid(
                    invalid.field(),
                    invalid.getMessage()
                            .replaceFirst("^The body( is not valid JSON at) line 1,", "It$1")
                            .replaceFirst("^The body", "It"));
        }
    }

    /** Falls back to a memory if the kind is missing or unreadable. Parsing the line then reports what is wrong. */
    private static Class<? extends ExportLine> typeOf(String json) {
        Class<? extends ExportLine> foreign = null;
        boolean hasContent = false;
        try (JsonParser parser = JsonMapper.shared().createParser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String field = parser.currentName();
                parser.nextToken();
                if (field.equals("kind")) {
                    String name = parser.getString();
                    return Arrays.stream(ExportLine.Kind.values())
                            .filter(kind -> kind.name().equalsIgnoreCase(name))
                            .findFirst()
                            .orElse(ExportLine.Kind.MEMORY)
                            .type();
                }
                hasContent |= field.equals("content");
                foreign = FOREIGN_FIELDS.getOrDefault(field, foreign);
                parser.skipChildren();
            }
        } catch (JacksonException broken) {
            // The fields before the fault still tell whose line it is.
        }
        return hasContent || foreign == null ? MemoryLine.class : foreign;
    }
}
