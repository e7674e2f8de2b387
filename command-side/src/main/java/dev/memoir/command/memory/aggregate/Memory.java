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
import java.util.Optional;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.jspecify.annotations.Nullable;

/** A memory. Its text stays sealed in here, and is opened for one command at a time. */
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

    /** Its newest version, unless it is deleted or not the caller's to see. */
    public Optional<MemoryVersion> seenBy(Caller caller) {
        return deletion == null && caller.sees(latest.tenant(), latest.traits().agent())
                ? Optional.of(latest)
                : Optional.empty();
    }

    /** Its newest version, unless it is deleted. */
    public Optional<MemoryVersion> present() {
        return deletion != null ? Optional.empty() : Optional.of(latest);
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

    /** One that went with its collection, or has expired, may have no deletion of its own. */
    public void restore(MemoryState state, ContentKey key, Instant now) {
        apply(new MemoryEvent.MemoryRestored(
                latest.tenant(), stream, nextVersion(), nextTime(now), state.traits(), key.seal(state.text())));
    }

    public void erase(@Nullable String erasure, String requestedBy, Instant now) {
        apply(new MemoryEvent.MemoryErased(
                latest.tenant(), stream, nextVersion(), nextTime(now), erasure, requestedBy));
    }

    private long nextVersion() {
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
