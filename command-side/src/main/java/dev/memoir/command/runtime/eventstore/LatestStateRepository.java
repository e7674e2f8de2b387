package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.message.Event;
import java.util.Optional;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.eventsourcing.EventSourcingRepository;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;

/**
 * A repository for aggregates whose events carry their whole state. It starts loading at the newest such event, so a
 * long stream needs no snapshot. It takes no lock, since a tenant's commands already run one at a time.
 */
public abstract class LatestStateRepository<T> extends EventSourcingRepository<T> {
    private final EventStore store;
    private final Class<? extends Event> stateEvent;

    protected LatestStateRepository(Class<T> type, Class<? extends Event> stateEvent, EventStore store) {
        super(builder(type).eventStore(store).lockFactory(NullLockFactory.INSTANCE));
        this.store = store;
        this.stateEvent = stateEvent;
    }

    protected Optional<Aggregate<T>> loadIfPresent(String stream) {
        return store.lastSequenceNumberFor(stream).map(last -> load(stream));
    }

    @Override
    protected DomainEventStream readEvents(String stream) {
        for (long from = store.lastSequenceNumberFor(stream).orElse(0L); ; from--) {
            DomainEventStream events = store.readEvents(stream, from);
            if (from == 0 || stateEvent.isAssignableFrom(events.peek().getPayloadType())) {
                return events;
            }
        }
    }
}
