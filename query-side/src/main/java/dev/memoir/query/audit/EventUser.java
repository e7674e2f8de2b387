package dev.memoir.query.audit;

import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.common.port.Unsealer;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The user that an event is about.
 *
 * @param contentKey the key that the user's id is sealed under
 */
record EventUser(String userId, String contentKey) {

    /** Empty if the event seals no user, or if that has been erased. */
    static Optional<EventUser> sealedIn(Event event, Unsealer unsealer) {
        if (event instanceof MemoryVersion version) {
            return open(version.text(), MemoryText.class, MemoryText::userId, unsealer);
        }
        if (event instanceof EntryEvent.EntryWritten written) {
            return open(written.pair(), KeyValue.class, KeyValue::userId, unsealer);
        }
        return event instanceof ExtractionEvent.ExtractionRequested requested
                ? open(requested.request(), ExtractionRequest.class, ExtractionRequest::userId, unsealer)
                : Optional.empty();
    }

    private static <T> Optional<EventUser> open(
            Sealed<T> sealed, Class<T> type, Function<T, @Nullable String> userId, Unsealer unsealer) {
        return unsealer.open(sealed, type).map(userId).map(id -> new EventUser(id, sealed.key()));
    }
}
