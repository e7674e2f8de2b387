package dev.memoir.query.cleanup;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.cleanup.FindRemains;
import dev.memoir.api.cleanup.Remains;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.DeletedOwner;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.ReassignmentTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record CleanupQueryHandler(ReadModels readModels) {

    private static final int PAGE = 64;

    /** Nothing can be added to a deleted owner, so once the views show the deletion they show all that it owned. */
    @QueryHandler
    FindRemains.Page handle(FindRemains query) {
        Views views = readModels.current().views();
        String tenant = query.caller().tenant();
        DeletedOwners deletedOwners = DeletedOwners.of(tenant, views);
        Optional<DeletedOwner> deleted = deletedOwners.pending(query.owner());
        if (deleted.isEmpty()) {
            // A step is repeated if the server stopped between completing the clean-up and ending the saga.
            boolean complete = views.store()
                    .get(DeletedOwner.keyOf(query.owner()))
                    .filter(row -> !Validity.isValidNow(row.fields()))
                    .isPresent();
            return new FindRemains.Page(complete, Remains.NONE, query.from());
        }
        if (deletedOwners.awaitsReassignment(query.owner())) {
            return FindRemains.Page.UNKNOWN;
        }
        Owner owner = deleted.get().owner();
        Clause held = Clause.all(
                Clause.hasAny(ReassignmentTerms.ownershipTerms(owner, query.owner())),
                Clause.inTenant(tenant),
                Validity.PRESENT,
                Clause.not(Clause.has(ReassignmentTerms.movedOutOf(query.owner()))),
                Clause.atLeast(Measure.CREATED, query.from()),
                owner == Owner.STORE ? Clause.EVERYTHING : Clause.hasAny(Stream.of(MemoryTerms.KIND, EntryTerms.KIND)));
        List<Row> rows = RowBatch.forStep(views.store(), held, Order.OLDEST_FIRST, 0, PAGE);
        long next = rows.stream()
                .mapToLong(row -> requireNonNull(row.fields().measures().get(Measure.CREATED)))
                .max()
                .orElse(query.from());
        return new FindRemains.Page(true, remainsIn(rows, owner), next);
    }

    private static Remains remainsIn(List<Row> rows, Owner owner) {
        if (owner == Owner.STORE) {
            return new Remains(List.of(), List.of(), rows.stream().map(Row::key).toList());
        }
        return new Remains(
                versions(rows, MemoryTerms.KIND).toList(),
                versions(rows, EntryTerms.KIND).map(MemoryAt::stream).toList(),
                List.of());
    }

    private static Stream<MemoryAt> versions(List<Row> rows, Term kind) {
        return rows.stream()
                .filter(row -> row.fields().terms().contains(kind))
                .map(row -> VersionKeys.parse(row.key()));
    }
}
