package dev.memoir.query.owner;

import dev.memoir.api.collection.Fate;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a tenant's deleted agents and collections mean for its memories. */
public final class DeletedOwners {

    private final Map<String, DeletedOwner> byStream = new HashMap<>();
    private final Map<String, Optional<DeletedOwner>> completed = new HashMap<>();
    private final Views views;
    private final boolean past;

    private DeletedOwners(String tenant, Clause which, boolean past, Views views) {
        this.views = views;
        this.past = past;
        views.all(Clause.all(Clause.has(DeletedOwner.KIND), Clause.inTenant(tenant), which), DeletedOwner.class)
                .forEach(departure -> byStream.put(departure.stream(), departure));
    }

    /** For the present, which needs only those whose clean-up is still going on. */
    public static DeletedOwners of(String tenant, Views views) {
        return new DeletedOwners(tenant, Validity.PRESENT, false, views);
    }

    /** The marks of an {@link ReassignmentTerms} bear no date, so the past goes without them, by every deletion until then. */
    public static DeletedOwners at(ReadTime moment, String tenant, Views views) {
        return moment.past()
                ? new DeletedOwners(tenant, Clause.atMost(Measure.FROM, Micros.of(moment.time())), true, views)
                : of(tenant, views);
    }

    /** Selects what was not deleted along with its owner. */
    public Clause survivors() {
        return Clause.not(Clause.hasAny(byStream.values().stream()
                .filter(departure -> last(departure).fate() == Fate.DELETED)
                .flatMap(departure -> holdings(departure.owner(), departure.stream()))));
    }

    /** Selects a collection's memories, with those that it took over. */
    public Clause membersOf(String collection) {
        return Clause.hasAny(withInherited(collection).flatMap(each -> holdings(Owner.COLLECTION, each)));
    }

    /** The stream of a collection, and those of the deleted ones whose memories it took over. */
    public Stream<String> withInherited(String collection) {
        Stream<String> inherited = byStream.values().stream()
                .filter(departure -> collection.equals(last(departure).heir()))
                .map(DeletedOwner::stream);
        return Stream.concat(Stream.of(collection), inherited);
    }

    /** Shows a memory in the collection where it has ended up. */
    public MemoryView place(MemoryView memory, @Nullable String collection, IndexedFields facets) {
        MemoryView placed = memory;
        for (DeletedOwner next = departed(collection, facets); next != null; next = departed(next.heir(), facets)) {
            placed = memory.in(next.heirId());
        }
        return placed;
    }

    /** The departure of the owner with a stream, from its deletion until its clean-up is complete. */
    public Optional<DeletedOwner> pending(String owner) {
        return Optional.ofNullable(byStream.get(owner));
    }

    /** Whether the clean-up of some other collection has yet to hand memories to this one. */
    public boolean awaitsInheritance(String collection) {
        return byStream.values().stream().anyMatch(departure -> collection.equals(departure.heir()));
    }

    private Stream<Term> holdings(Owner owner, String stream) {
        return past ? Stream.of(owner.of(stream)) : ReassignmentTerms.holdings(owner, stream);
    }

    /** A departure whose clean-up is complete is fetched only for a memory that has been through it. */
    private @Nullable DeletedOwner departed(@Nullable String collection, IndexedFields facets) {
        if (collection == null || byStream.containsKey(collection)) {
            return byStream.get(collection);
        }
        return !past && facets.terms().contains(ReassignmentTerms.left(collection))
                ? completed
                        .computeIfAbsent(
                                collection, stream -> views.get(DeletedOwner.keyOf(stream), DeletedOwner.class))
                        .orElse(null)
                : null;
    }

    /** An heir was alive when it inherited, so the line of heirs has an end. */
    private DeletedOwner last(DeletedOwner first) {
        DeletedOwner last = first;
        for (DeletedOwner next = first; next != null; next = byStream.get(next.heir())) {
            last = next;
        }
        return last;
    }
}
