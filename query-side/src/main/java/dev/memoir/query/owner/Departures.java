package dev.memoir.query.owner;

import dev.memoir.api.collection.Fate;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.Validity;
import dev.memoir.query.store.Views;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a tenant's deleted agents and collections mean for its memories. */
public final class Departures {

    private final Map<String, Departure> byStream = new HashMap<>();

    private Departures(List<Departure> departures) {
        departures.forEach(departure -> byStream.put(departure.stream(), departure));
    }

    public static Departures of(String tenant, Views views) {
        return of(tenant, Validity.PRESENT, views);
    }

    /** @param holding selects the rows that hold at the moment which is read */
    public static Departures of(String tenant, Clause holding, Views views) {
        return new Departures(
                views.all(Clause.all(Clause.has(Departure.KIND), Clause.inTenant(tenant), holding), Departure.class));
    }

    /** Selects what was not deleted along with its owner. */
    public Clause survivors() {
        return Clause.not(Clause.hasAny(byStream.values().stream()
                .filter(departure -> last(departure).fate() == Fate.DELETED)
                .map(departure -> departure.owner().of(departure.stream()))));
    }

    /** Selects a collection's memories, with those that it took over. */
    public Clause membersOf(String collection) {
        return Clause.hasAny(withInherited(collection).map(Owner.COLLECTION::of));
    }

    /** The stream of a collection, and those of the deleted ones whose memories it took over. */
    public Stream<String> withInherited(String collection) {
        Stream<String> inherited = byStream.values().stream()
                .filter(departure -> collection.equals(last(departure).heir()))
                .map(Departure::stream);
        return Stream.concat(Stream.of(collection), inherited);
    }

    /** Shows a memory in the collection where it has ended up. */
    public MemoryView place(MemoryView memory, @Nullable String collection) {
        Departure departure = byStream.get(collection);
        return departure == null ? memory : memory.in(last(departure).heirId());
    }

    /** An heir was alive when it inherited, so the line of heirs has an end. */
    private Departure last(Departure first) {
        Departure last = first;
        for (Departure next = first; next != null; next = byStream.get(next.heir())) {
            last = next;
        }
        return last;
    }
}
