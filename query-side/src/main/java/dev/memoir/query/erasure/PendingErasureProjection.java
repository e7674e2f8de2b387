package dev.memoir.query.erasure;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.erasure.AwaitErasureRoom;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.value.Micros;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Writes a {@link PendingErasure}, so that reads hide an erasure's targets however long it waits for its turn. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record PendingErasureProjection(Unsealer unsealer) {
    /** What an erasure counts for at least, in the unit of {@link AwaitErasureRoom#MAX_IDS}. */
    private static final int LEAST_IDS = AwaitErasureRoom.MAX_IDS / AwaitErasureRoom.MAX_ERASURES;

    @EventHandler
    void on(ErasureRequested event, Views views) {
        unsealer.open(event.target(), Target.class).ifPresent(target -> put(event, target, views));
    }

    private static void put(ErasureRequested event, Target target, Views views) {
        List<String> terms =
                termsOf(event.tenant(), target, views).map(Term::hash).sorted().toList();
        Stream<Term> within = Stream.concat(
                Stream.ofNullable(event.agent()).map(Owner.AGENT::of),
                Stream.ofNullable(target.boundUserId()).map(Owner::user));
        IndexedFields fields = IndexedFields.of(event.tenant())
                .with(PendingErasure.KIND)
                .with(ContentKeyTerms.of(event.target().key()))
                .with(Measure.CREATED, event.at())
                .with(
                        Measure.BYTES,
                        Math.max(
                                LEAST_IDS,
                                target.memoryIds() == null
                                        ? 0
                                        : target.memoryIds().size()))
                .build();
        views.put(
                event.stream() + "/pending",
                fields,
                new PendingErasure(
                        terms,
                        within.map(Term::hash).toList(),
                        target.userId() == null ? null : Micros.of(event.upTo())));
    }

    private static Stream<Term> termsOf(String tenant, Target target, Views views) {
        if (target.memoryIds() != null) {
            return target.memoryIds().stream()
                    .flatMap(id -> Stream.of(MemoryTerms.id(id), MemoryTerms.derivedFrom(id)));
        }
        if (target.userId() != null) {
            return MemoryTerms.namingUser(target.userId());
        }
        views.store().publish();
        return ErasureCandidateQueryHandler.deletedAgents(
                        requireNonNull(target.agentId()), Clause.inTenant(tenant), views)
                .stream()
                .map(Owner.AGENT::of);
    }
}
