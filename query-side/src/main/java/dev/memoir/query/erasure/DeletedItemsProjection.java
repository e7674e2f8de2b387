package dev.memoir.query.erasure;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryRestored;
import dev.memoir.api.message.Event;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Lists each deleted memory, entry, agent and collection until it is restored, written again or erased. */
@Projection
@ProcessingGroup(Projection.VIEWS)
final class DeletedItemsProjection implements ReadsAhead {

    static final Term KIND = Term.of("kind", "deleted");

    @Override
    public Stream<String> keysReadFor(Event event) {
        return event instanceof MemoryRestored || (event instanceof EntryWritten written && written.version() > 1)
                ? Stream.of(keyOf(event))
                : Stream.empty();
    }

    @EventHandler
    void on(MemoryDeleted event, Views views) {
        add(event, ErasureCandidate.Kind.MEMORY, event.version(), views);
    }

    @EventHandler
    void on(EntryDeleted event, Views views) {
        // The clean-up after an agent's deletion can delete an entry that has just been erased.
        if (views.store()
                .get(VersionKeys.of(event.stream(), event.version() - 1))
                .isPresent()) {
            add(event, ErasureCandidate.Kind.ENTRY, event.version(), views);
        }
    }

    @EventHandler
    void on(AgentDeleted event, Views views) {
        add(event, ErasureCandidate.Kind.AGENT, event.version(), views);
    }

    @EventHandler
    void on(CollectionDeleted event, Views views) {
        add(event, ErasureCandidate.Kind.COLLECTION, event.version(), views);
    }

    @EventHandler
    void on(MemoryRestored event, Views views) {
        takeOut(event, views);
    }

    @EventHandler
    void on(EntryWritten event, Views views) {
        if (event.version() > 1) {
            takeOut(event, views);
        }
    }

    private static void add(Event deletion, ErasureCandidate.Kind kind, long version, Views views) {
        IndexedFields fields = IndexedFields.of(deletion.tenant())
                .with(KIND)
                .with(ContentKeyTerms.of(deletion.stream()))
                .with(Measure.CREATED, deletion.at())
                .build();
        views.put(keyOf(deletion), fields, new ErasureCandidate(kind, deletion.stream(), version));
    }

    private static void takeOut(Event event, Views views) {
        views.store()
                .updateFields(
                        keyOf(event), fields -> fields.edit().without(KIND).build());
    }

    private static String keyOf(Event event) {
        return "deleted/" + event.stream();
    }
}
