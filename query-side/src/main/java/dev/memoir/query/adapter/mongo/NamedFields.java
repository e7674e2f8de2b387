package dev.memoir.query.adapter.mongo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A row's JSON body as BSON. Its names are those of records' components. JSON that a user wrote is a string in the
 * body and stays one, so no key of a user becomes a field's name.
 *
 * @param nanos for each date in the fields, in order, the nanoseconds past its millisecond, which BSON cannot hold
 */
@SuppressWarnings("JavaUtilDate") // The driver's type for a BSON date.
record NamedFields(Document fields, List<Integer> nanos) {

    private static final JsonMapper JSON = JsonMapper.shared();
    private static final Pattern COMPONENT = Pattern.compile("[a-z][A-Za-z0-9]*");
    private static final int MAX_DEPTH = 32;
    private static final int NANOS_PER_MILLI = 1_000_000;

    private static final String METADATA = "metadata";

    /** Beside the text of metadata, its plain values as {@code {key, value}}, for operators to query. Never read. */
    private static final String PAIRS = "pairs";

    /** Each value of a list repeats its key, so the pairs need limits of their own for the document to stay small. */
    private static final int MAX_PAIRS = 100;

    private static final int LONGEST_KEY = 256;

    /** Leaves out what BSON cannot hold safely, so {@link #json} may differ from the body. */
    static NamedFields of(String body) {
        List<Integer> nanos = new ArrayList<>();
        return new NamedFields(documentOf(parse(body), 0, nanos), nanos);
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JacksonException malformedOrOverALimit) {
            return JSON.missingNode();
        }
    }

    private static Document documentOf(JsonNode object, int depth, List<Integer> nanos) {
        Document document = new Document();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (COMPONENT.matcher(field.getKey()).matches()) {
                document.append(field.getKey(), valueOf(field.getKey(), field.getValue(), depth + 1, nanos));
            }
        }
        if (document.get(METADATA) instanceof Document metadata && metadata.get("text") instanceof String text) {
            metadata.append(PAIRS, pairsIn(parse(text)));
        }
        return document;
    }

    private static @Nullable Object valueOf(String name, JsonNode value, int depth, List<Integer> nanos) {
        if (depth > MAX_DEPTH) {
            return null;
        }
        if (value.isObject()) {
            return documentOf(value, depth, nanos);
        }
        if (!value.isArray()) {
            return scalarOf(value);
        }
        Date date = name.endsWith("At") || name.equals("lastAccessed") ? dateOf(value, nanos) : null;
        if (date != null) {
            return date;
        }
        List<@Nullable Object> items = new ArrayList<>();
        value.forEach(item -> items.add(valueOf("", item, depth + 1, nanos)));
        return items;
    }

    /** A body has a time as {@code [seconds, nanoseconds]}. */
    private static @Nullable Date dateOf(JsonNode time, List<Integer> nanos) {
        if (time.size() != 2 || !time.get(0).canConvertToLong() || !time.get(1).isInt()) {
            return null;
        }
        try {
            Instant instant =
                    Instant.ofEpochSecond(time.get(0).longValue(), time.get(1).intValue());
            Date date = new Date(instant.toEpochMilli());
            nanos.add(instant.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MILLI);
            return date;
        } catch (ArithmeticException | DateTimeException beyondAnyDate) {
            return null;
        }
    }

    private static @Nullable Object scalarOf(JsonNode value) {
        if (value.isString()) {
            return wellFormed(value.stringValue());
        }
        if (value.isBoolean()) {
            return value.booleanValue();
        }
        return value.isInt() || value.isLong() || value.isDouble() ? value.numberValue() : null;
    }

    /** The driver would write half a surrogate pair as bytes that are not UTF-8. */
    private static String wellFormed(String text) {
        return new String(text.getBytes(UTF_8), UTF_8);
    }

    private static List<Document> pairsIn(JsonNode metadata) {
        List<Document> pairs = new ArrayList<>();
        metadata.forEachEntry((key, value) -> {
            for (JsonNode each : value.isArray() ? value : List.of(value)) {
                Object plain = scalarOf(each);
                if (plain != null && key.length() <= LONGEST_KEY && pairs.size() < MAX_PAIRS) {
                    pairs.add(new Document("key", wellFormed(key)).append("value", plain));
                }
            }
        });
        return pairs;
    }

    String json() {
        StringWriter json = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(json)) {
            write("", fields, nanos.iterator(), out);
        }
        return json.toString();
    }

    private static void write(String name, @Nullable Object value, Iterator<Integer> nanos, JsonGenerator out) {
        if (value instanceof Document document) {
            out.writeStartObject();
            document.forEach((field, inner) -> {
                if (!(name.equals(METADATA) && field.equals(PAIRS))) {
                    write(field, inner, nanos, out.writeName(field));
                }
            });
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            items.forEach(item -> write("", item, nanos, out));
            out.writeEndArray();
        } else if (value instanceof Date date) {
            Instant time = date.toInstant().plusNanos(nanos.hasNext() ? nanos.next() : 0);
            out.writeStartArray()
                    .writeNumber(time.getEpochSecond())
                    .writeNumber(time.getNano())
                    .writeEndArray();
        } else if (value instanceof Double number) {
            out.writeNumber(number);
        } else if (value instanceof Number number) {
            out.writeNumber(number.longValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value == null) {
            out.writeNull();
        } else {
            out.writeString(value.toString());
        }
    }
}
