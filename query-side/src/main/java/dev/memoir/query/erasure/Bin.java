package dev.memoir.query.erasure;

import dev.memoir.api.agent.AgentEvent.AgentDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.erasure.Doomed;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryRestored;
import dev.memoir.api.message.Event;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.projection.ViewProjection;
import dev.memoir.query.store.Facets;
import dev.memoir.query.store.Measure;
import dev.memoir.query.store.Origin;
import dev.memoir.query.store.Term;
import dev.memoir.query.store.Views;
import org.axonframework.eventhandling.EventHandler;

/** Keeps a row for each thing that is deleted, until it comes back or is erased. */
@Projecting
final class Bin implements ViewProjection {

    static final Term KIND = Term.of("kind", "deleted");

    @EventHandler
    void on(MemoryDeleted event, Views views) {
        add(event, Doomed.Kind.MEMORY, event.version(), views);
    }

    @EventHandler
    void on(EntryDeleted event, Views views) {
        add(event, Doomed.Kind.ENTRY, event.version(), views);
    }

    @EventHandler
    void on(AgentDeleted event, Views views) {
        add(event, Doomed.Kind.AGENT, event.version(), views);
    }

    @EventHandler
    void on(CollectionDeleted event, Views views) {
        add(event, Doomed.Kind.COLLECTION, event.version(), views);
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

    private static void add(Event deletion, Doomed.Kind kind, long version, Views views) {
        Facets facets = Facets.of(deletion.tenant())
                .with(KIND)
                .with(Origin.of(deletion.stream()))
                .with(Measure.CREATED, deletion.at())
                .build();
        views.put(keyOf(deletion), facets, new Doomed(kind, deletion.stream(), version));
    }

    private static void takeOut(Event event, Views views) {
        views.store()
                .relabel(keyOf(event), facets -> facets.edit().without(KIND).build());
    }

    private static String keyOf(Event event) {
        return "deleted/" + event.stream();
    }
}
