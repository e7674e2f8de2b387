package dev.memoir.api.erasure;

import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.sealing.Sealed;
import java.time.Instant;
import java.util.List;
import org.axonframework.serialization.Revision;
import org.jspecify.annotations.Nullable;

/** The steps of an erasure. They record that it happened, when and by whom, but not what was erased. */
public sealed interface ErasureEvent extends Event {

    /**
     * @param agent the stream of the agent that the requesting key is bound to, and beyond which nothing is erased
     * @param upTo a user's memories that begin after this time are left alone
     */
    @EventType("erasure.requested")
    @Revision("1")
    record ErasureRequested(
            String tenant,
            String stream,
            Instant at,
            String requestedBy,
            @Nullable String agent,
            Target.By by,
            Instant upTo,
            Sealed<Target> target)
            implements ErasureEvent {}

    /**
     * These content keys were destroyed with this event. Every read store drops what it derived from them.
     *
     * @param stream an erasure's stream, or the one stream that a tenant has for erasing old deletes
     * @param memoriesErased the total on this stream so far
     */
    @EventType("erasure.keys-erased")
    @Revision("1")
    record KeysErased(String tenant, String stream, Instant at, List<String> keys, long memoriesErased)
            implements ErasureEvent {}

    @EventType("erasure.completed")
    @Revision("1")
    record ErasureCompleted(String tenant, String stream, Instant at) implements ErasureEvent {}
}
