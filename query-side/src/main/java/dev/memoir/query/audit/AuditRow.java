package dev.memoir.query.audit;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.message.Event;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The body of an event's row. The event stays sealed in it, and only the term for its user is made from what a
 * user wrote. Erasing a key takes that term away, and leaves the row.
 *
 * @param sequence the event's place in its stream, from 0
 * @param agent the stream of the agent that it concerns
 * @param payload the event as JSON
 */
record AuditRow(
        long position,
        String type,
        long sequence,
        String actor,
        String correlationId,
        @Nullable String agent,
        JsonNode payload) {
    static final Term KIND = Term.of("kind", "event");
    static final Term FOR_ADMINS = Term.of("event for admins");

    /** Lists are in the order of this measure, and every store has an index for it. */
    static final Measure POSITION = Measure.CREATED;

    static String key(String stream, long sequence) {
        return "event/" + stream + "/" + sequence;
    }

    static Term about(String stream) {
        return Term.of("event about", stream);
    }

    static Term ofAgent(String stream) {
        return Term.of("event of agent", stream);
    }

    static Term ofUser(String userId) {
        return Term.of("event of user", userId);
    }

    /** The term on each row whose user is sealed under this content key. */
    static Term userSealedUnder(String contentKey) {
        return Term.of("event user under", contentKey);
    }

    static Term ofType(String type) {
        return Term.of("event type", type);
    }

    static JsonNode payloadOf(Event event) {
        return JsonMapper.shared().valueToTree(event);
    }

    String stream() {
        return payload.get("stream").asString();
    }

    Event event() {
        return JsonMapper.shared()
                .treeToValue(payload, requireNonNull(EventCatalog.types().get(type)));
    }
}
