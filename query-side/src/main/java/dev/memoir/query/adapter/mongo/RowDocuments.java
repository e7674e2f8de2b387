package dev.memoir.query.adapter.mongo;

import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bson.Document;
import org.bson.types.Binary;

/**
 * Maps a row to a document that an operator can query. The body becomes named fields, and all that only Memoir reads is
 * under {@link #INTERNAL}.
 */
@SuppressWarnings("JavaUtilDate") // The driver's type for a BSON date.
final class RowDocuments {

    static final String INTERNAL = "_memoir";

    private static final String CURRENT = "current";
    private static final String VALID_FROM = "validFrom";
    private static final String VALID_UNTIL = "validUntil";
    private static final String EVENT_TIME = "at";
    private static final Set<String> NOT_OF_THE_BODY =
            Set.of(MongoDocuments.ID, MongoDocuments.TENANT, CURRENT, VALID_FROM, VALID_UNTIL, EVENT_TIME, INTERNAL);

    /** A memory's row wraps the memory. Its document has the memory's fields at the top, and the rest under REFS. */
    private static final String MEMORY = "memory";

    private static final String REFS = "refs";

    private static final String NANOS = "nanos";

    /** The body in UTF-16, where the named fields cannot give it back: BSON has no string for half a surrogate pair. */
    private static final String EXACT_BODY = "body";

    private RowDocuments() {}

    static Document of(Row row) {
        RowKind kind = RowKind.of(row.key());
        NamedFields body = NamedFields.of(row.body());
        Document document = new Document(MongoDocuments.ID, row.key())
                .append(MongoDocuments.TENANT, row.fields().tenant());
        addValidity(row.fields(), document);
        if (kind == RowKind.EVENT
                && body.fields().getEmbedded(List.of("payload", "at"), Object.class) instanceof String at) {
            document.append(EVENT_TIME, Date.from(Instant.parse(at)));
        }
        (kind == RowKind.MEMORY ? unwrapped(body.fields()) : body.fields()).forEach(document::putIfAbsent);

        Document internal = MongoDocuments.of(row.fields()).append(NANOS, body.nanos());
        document.append(INTERNAL, internal);
        if (!bodyOf(document).equals(row.body())) {
            ByteBuffer exact = ByteBuffer.allocate(row.body().length() * Character.BYTES);
            exact.asCharBuffer().put(row.body());
            internal.append(EXACT_BODY, new Binary(exact.array()));
        }
        return document;
    }

    static Row row(Document document) {
        return new Row(
                document.getString(MongoDocuments.ID),
                MongoDocuments.fields(
                        document.getString(MongoDocuments.TENANT), document.get(INTERNAL, Document.class)),
                bodyOf(document));
    }

    private static void addValidity(IndexedFields fields, Document document) {
        dateOf(Measure.FROM, fields)
                .ifPresent(from ->
                        document.append(CURRENT, Validity.isValidNow(fields)).append(VALID_FROM, from));
        dateOf(Measure.UNTIL, fields).ifPresent(until -> document.append(VALID_UNTIL, until));
    }

    private static Optional<Date> dateOf(Measure measure, IndexedFields fields) {
        return Optional.ofNullable(fields.measures().get(measure)).map(micros -> new Date(Math.floorDiv(micros, 1000)));
    }

    private static String bodyOf(Document document) {
        Document internal = document.get(INTERNAL, Document.class);
        if (internal.get(EXACT_BODY) instanceof Binary exact) {
            return ByteBuffer.wrap(exact.getData()).asCharBuffer().toString();
        }
        Document fields = new Document(document);
        NOT_OF_THE_BODY.forEach(fields::remove);
        return new NamedFields(wrapped(fields), internal.getList(NANOS, Integer.class)).json();
    }

    private static Document unwrapped(Document body) {
        Document rest = new Document(body);
        return rest.remove(MEMORY) instanceof Document memory ? new Document(memory).append(REFS, rest) : body;
    }

    private static Document wrapped(Document fields) {
        if (!(fields.remove(REFS) instanceof Document rest)) {
            return fields;
        }
        Document body = new Document(MEMORY, fields);
        body.putAll(rest);
        return body;
    }
}
