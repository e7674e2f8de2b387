package dev.memoir.command.memory.aggregate;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.memory.MemoryEvent.MemoryUpdated;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.runtime.vault.ContentKey;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;
import org.jspecify.annotations.Nullable;

/**
 * A memory. Every event carries a whole version. The text is held sealed, that is, encrypted under the memory's content
 * key, and each command unseals it. Cooling makes no new version, so {@code TieringCommandHandler} logs it elsewhere.
 */
@Aggregate
@SuppressWarnings("NullAway.Init") // The first event sets every field.
public final class Memory {

    @AggregateIdentifier
    private String stream;

    private MemoryVersion latest;
    /** Its deletion or erasure, if that is its newest event. */
    private @Nullable MemoryEvent deletion;

    Memory() {}

    Memory(String tenant, String stream, MemoryState state, ContentKey key, Instant at) {
        apply(new MemoryStored(tenant, stream, 1, at, state.traits(), key.seal(state.text())));
    }

    public boolean isVisibleTo(Caller caller) {
        return caller.sees(latest.tenant(), latest.traits().agent());
    }

    public boolean isDeleted() {
        return deletion != null;
    }

    public boolean isErased() {
        return deletion instanceof MemoryEvent.MemoryErased;
    }

    public boolean isAt(String tenant, long version) {
        return !isDeleted() && latest.tenant().equals(tenant) && latest.version() == version;
    }

    public MemoryVersion latest() {
        return latest;
    }

    public void update(MemoryState state, ContentKey key, Instant now) {
        apply(new MemoryUpdated(
                latest.tenant(),
                stream,
                latest.version() + 1,
                MonotonicClock.after(latest.at(), now),
                state.traits(),
                key.seal(state.text())));
    }

    public void delete(Expected expected, Instant now) {
        expected.check(latest.version());
        apply(new MemoryDeleted(latest.tenant(), stream, latest.version() + 1, MonotonicClock.after(latest.at(), now)));
    }

    /** There may be no deletion event before this one, if the memory expired or was hidden with its collection. */
    public void restore(MemoryState state, ContentKey key, Instant now) {
        apply(new MemoryEvent.MemoryRestored(
                latest.tenant(), stream, nextVersion(), nextTime(now), state.traits(), key.seal(state.text())));
    }

    /** Only records the erasure. {@code ErasureCommandHandler} destroys the content keys. */
    public void erase(@Nullable String erasure, String requestedBy, Instant now) {
        apply(new MemoryEvent.MemoryErased(
                latest.tenant(), stream, nextVersion(), nextTime(now), erasure, requestedBy));
    }

    long nextVersion() {
        return (deletion == null ? latest.version() : deletion.version()) + 1;
    }

    private Instant nextTime(Instant now) {
        return MonotonicClock.after(deletion == null ? latest.at() : deletion.at(), now);
    }

    @EventSourcingHandler
    void on(MemoryVersion event) {
        stream = event.stream();
        latest = event;
        deletion = null;
    }

    @EventSourcingHandler
    void on(MemoryDeleted event) {
        deletion = event;
    }

    @EventSourcingHandler
    void on(MemoryEvent.MemoryErased event) {
        deletion = event;
    }
}
