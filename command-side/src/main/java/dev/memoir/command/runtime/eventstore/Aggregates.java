package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.message.Event;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.eventsourcing.EventSourcingRepository;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.modelling.command.Aggregate;
import org.axonframework.modelling.command.Repository;

/**
 * Loads and creates the aggregates of one type. It takes no lock of its own, since commands run one at a time.
 *
 * <p>Axon logs whatever is thrown while it loads or creates an aggregate, so refusals belong before or after that.
 */
public final class Aggregates<T> {

    private final EventStore store;
    private final Class<? extends Event> whole;
    private final Repository<T> repository;

    /**
     * @param whole the events that hold all of the aggregate's state. Loading starts at the newest of them, which spares
     *     a long stream the need for snapshots
     */
    public Aggregates(Class<T> type, Class<? extends Event> whole, EventStore store) {
        this.store = store;
        this.whole = whole;
        this.repository =
                new EventSourcingRepository<T>(
                        EventSourcingRepository.builder(type).eventStore(store).lockFactory(NullLockFactory.INSTANCE)) {
                    @Override
                    protected DomainEventStream readEvents(String stream) {
                        return sinceLastWhole(stream);
                    }
                };
    }

    public Aggregate<T> create(Callable<T> constructor) {
        try {
            return repository.newInstance(constructor);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** The stream must exist. */
    public Aggregate<T> load(String stream) {
        return repository.load(stream);
    }

    public Optional<Aggregate<T>> find(String stream) {
        return store.lastSequenceNumberFor(stream).map(last -> load(stream));
    }

    /** The event at which a stream reached a version, counted from 1. */
    public <E> E eventAt(String stream, long version, Class<E> type) {
        return type.cast(store.readEvents(stream, version - 1).next().getPayload());
    }

    private DomainEventStream sinceLastWhole(String stream) {
        for (long from = store.lastSequenceNumberFor(stream).orElse(0L); ; from--) {
            DomainEventStream events = store.readEvents(stream, from);
            if (from == 0 || whole.isAssignableFrom(events.peek().getPayloadType())) {
                return events;
            }
        }
    }
}
