package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;

/** Reads one JSON value and nothing after it, and turns the parser's failures into refusals. */
public final class StrictJson {

    /** No field allows more, and the parser stops there, so one long string cannot fill the heap. */
    static final int LARGEST_VALUE = Limits.KB * Limits.KB;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(LARGEST_VALUE)
                    .build())
            .build();

    private StrictJson() {}

    /** Reads a request's record from a body. */
    public static <T> T read(Reader body, Class<T> type) {
        return type.cast(read(body, "", RecordShape.Field.of(type, null)));
    }

    /** @param path the name of what is being read, or nothing for a whole body */
    static Object read(Reader text, String path, RecordShape.Field field) {
        String subject = path.isEmpty() ? "The body" : path;
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
            try {
                Object value = parser.nextToken() == null ? null : new JsonBinder(parser).read(path, field);
                if (value == null) {
                    throw invalid(path, subject + " must be a JSON object");
                }
                if (parser.nextToken() != null) {
                    throw invalid(path, subject + " has more after its JSON value");
                }
                return value;
            } catch (JacksonException e) {
                throw invalid(path.isEmpty() ? pathOf(parser.streamReadContext()) : path, subject + fault(e));
            }
        }
    }

    static Refusal invalid(String path, String message) {
        return new Refusal.Invalid(path.isEmpty() ? null : path, message);
    }

    static String fault(JacksonException failure) {
        if (failure instanceof JacksonIOException) {
            return failure.getCause() instanceof CharacterCodingException
                    ? " has bytes that are not valid in its charset. Send UTF-8, or name the charset in Content-Type"
                    : " did not arrive whole";
        }
        // Jackson goes on to name its own classes and features, which are of no use to a caller.
        String reason = failure.getOriginalMessage()
                .replaceFirst(
                        "(?s)(, from `|: enable `| \\(start marker| \\(for \\w+ starting| \\(not recognized| \\(JSON String).*",
                        "");
        if (failure instanceof StreamConstraintsException) {
            return reason.contains("nesting")
                    ? " is nested more than " + Limits.NESTING + " levels deep"
                    : " is past a limit: " + reason + ")";
        }
        TokenStreamLocation at = failure.getLocation();
        String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return " is not valid JSON" + place + ": " + NameMatcher.shorten(reason);
    }

    private static String pathOf(@Nullable TokenStreamContext context) {
        if (context == null || context.inRoot()) {
            return "";
        }
        String parent = pathOf(context.getParent());
        if (context.inArray()) {
            return parent + "[" + context.getCurrentIndex() + "]";
        }
        String name = context.currentName();
        return name == null ? parent : (parent.isEmpty() ? "" : parent + ".") + NameMatcher.shorten(name);
    }
}
