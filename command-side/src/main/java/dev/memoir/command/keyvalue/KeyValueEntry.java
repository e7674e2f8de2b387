package dev.memoir.command.keyvalue;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.MonotonicClock;
import java.time.Instant;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.spring.stereotype.Aggregate;

/** One key of one agent. Its newest event holds its whole state. */
@Aggregate(type = "Entry")
@SuppressWarnings("NullAway.Init") // The first event sets every field.
final class KeyValueEntry {

    @AggregateIdentifier
    private String stream;

    private EntryEvent latest;

    KeyValueEntry() {}

    KeyValueEntry(String tenant, String stream, String agent, Sealed<KeyValue> pair, Instant now) {
        apply(new EntryWritten(tenant, stream, 1, now, agent, pair));
    }

    EntryEvent latest() {
        return latest;
    }

    boolean present() {
        return latest instanceof EntryWritten;
    }

    /** Writing the same value again makes a version too: across agents, the newest write of a key wins. */
    void write(Sealed<KeyValue> pair, Precondition precondition, Instant now) {
        if (present()) {
            precondition.checkPresent(latest.version());
        } else {
            precondition.checkAbsent();
        }
        apply(new EntryWritten(latest.tenant(), stream, latest.version() + 1, after(now), latest.agent(), pair));
    }

    void delete(Expected expected, Instant now) {
        expected.check(latest.version());
        apply(new EntryDeleted(latest.tenant(), stream, latest.version() + 1, after(now), latest.agent()));
    }

    private Instant after(Instant now) {
        return MonotonicClock.after(latest.at(), now);
    }

    @EventSourcingHandler
    void on(EntryEvent event) {
        stream = event.stream();
        latest = event;
    }
}
