package dev.memoir.query.owner;

import dev.memoir.api.collection.Fate;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the deletion of a tenant's agents and collections to reads, by hiding or reassigning their memories. */
public final class DeletedOwners {

    private final Map<String, DeletedOwner> byStream = new HashMap<>();
    private final Map<String, Optional<DeletedOwner>> completed = new HashMap<>();
    private final Views views;
    private final boolean past;

    private DeletedOwners(String tenant, Clause which, boolean past, Views views) {
        this.views = views;
        this.past = past;
        views.of(RowKind.DELETED_OWNER)
                .all(Clause.all(Clause.has(DeletedOwner.KIND), Clause.inTenant(tenant), which), DeletedOwner.class)
                .forEach(deleted -> byStream.put(deleted.stream(), deleted));
    }

    /** For a read of the present, which needs only the deletions whose clean-up is still running. */
    public static DeletedOwners of(String tenant, Views views) {
        return new DeletedOwners(tenant, Validity.PRESENT, false, views);
    }

    /** {@link ReassignmentTerms} have no date, so a read of the past ignores them and uses every earlier deletion. */
    public static DeletedOwners at(ReadTime readTime, String tenant, Views views) {
        return readTime.past()
                ? new DeletedOwners(tenant, Clause.atMost(Measure.FROM, Micros.of(readTime.time())), true, views)
                : of(tenant, views);
    }

    /** Selects what was not deleted along with its owner. */
    public Clause notDeletedWithOwner() {
        return Clause.not(Clause.hasAny(byStream.values().stream()
                .filter(deleted -> last(deleted).fate() == Fate.DELETED)
                .flatMap(deleted -> ownershipTerms(deleted.owner(), deleted.stream()))));
    }

    /** Selects a collection's memories, with those that it took over. */
    public Clause membersOf(String collection) {
        return Clause.hasAny(withInherited(collection).flatMap(each -> ownershipTerms(Owner.COLLECTION, each)));
    }

    /** The stream of a collection, and those of the deleted ones whose memories it took over. */
    public Stream<String> withInherited(String collection) {
        Stream<String> inherited = byStream.values().stream()
                .filter(deleted -> collection.equals(last(deleted).heir()))
                .map(DeletedOwner::stream);
        return Stream.concat(Stream.of(collection), inherited);
    }

    /** Shows a memory in the collection where it has ended up. */
    public MemoryView inCurrentCollection(MemoryView memory, @Nullable String collection, IndexedFields fields) {
        MemoryView placed = memory;
        for (DeletedOwner next = deletionOf(collection, fields); next != null; next = deletionOf(next.heir(), fields)) {
            placed = memory.withCollectionId(next.heirId());
        }
        return placed;
    }

    /** The deleted owner with this stream, if its clean-up has not finished. */
    public Optional<DeletedOwner> pending(String owner) {
        return Optional.ofNullable(byStream.get(owner));
    }

    /** Whether the clean-up of some other collection has yet to hand memories to this one. */
    public boolean awaitsReassignment(String collection) {
        return byStream.values().stream().anyMatch(deleted -> collection.equals(deleted.heir()));
    }

    private Stream<Term> ownershipTerms(Owner owner, String stream) {
        return past ? Stream.of(owner.of(stream)) : ReassignmentTerms.ownershipTerms(owner, stream);
    }

    /** An owner whose clean-up has finished is fetched only for a memory that the clean-up moved. */
    private @Nullable DeletedOwner deletionOf(@Nullable String collection, IndexedFields fields) {
        if (collection == null || byStream.containsKey(collection)) {
            return byStream.get(collection);
        }
        return !past && fields.terms().contains(ReassignmentTerms.movedOutOf(collection))
                ? completed
                        .computeIfAbsent(
                                collection, stream -> views.get(DeletedOwner.keyOf(stream), DeletedOwner.class))
                        .orElse(null)
                : null;
    }

    /** Follows a chain of reassignments. It has no cycle, since memories go only to a collection that exists. */
    private DeletedOwner last(DeletedOwner first) {
        DeletedOwner last = first;
        for (DeletedOwner next = first; next != null; next = byStream.get(next.heir())) {
            last = next;
        }
        return last;
    }
}
