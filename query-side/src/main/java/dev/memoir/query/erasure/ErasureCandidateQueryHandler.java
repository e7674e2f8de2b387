package dev.memoir.query.erasure;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.erasure.ErasureCandidatePage;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.FindOldDeletes;
import dev.memoir.api.erasure.FindTargeted;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.value.Micros;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds what is to be erased, a page at a time. */
@Component
record ErasureCandidateQueryHandler(ReadModels readModels, Unsealer unsealer) {

    /** Rows are read whole, and an entry's may be 1 MB. */
    private static final int PAGE = 100;

    @QueryHandler
    ErasureCandidatePage handle(FindOldDeletes query) {
        Clause old = Clause.all(
                Clause.has(DeletedItemsProjection.KIND),
                Clause.inTenant(query.caller().tenant()),
                Clause.atMost(Measure.CREATED, Micros.of(query.upTo())));
        return new ErasureCandidatePage(
                readModels.current().views().find(old, Order.OLDEST_FIRST, 0, PAGE, ErasureCandidate.class));
    }

    @QueryHandler
    ErasureCandidatePage handle(FindTargeted query) {
        ErasureRequested request = query.request();
        Target target = unsealer.open(request.target(), Target.class).orElseThrow();
        Views views = readModels.current().views();
        Clause inScope = Clause.all(
                Clause.inTenant(request.tenant()),
                request.agent() == null ? Clause.EVERYTHING : Clause.has(Owner.AGENT.of(request.agent())));
        if (target.agentId() != null) {
            return new ErasureCandidatePage(ofAgent(target.agentId(), inScope, views));
        }
        Clause targeted = target.memoryIds() != null
                ? Clause.hasAny(target.memoryIds().stream().map(MemoryTerms::id))
                : MemoryTerms.about(requireNonNull(target.userId()));
        return new ErasureCandidatePage(versioned(
                Clause.all(
                        targeted,
                        inScope,
                        Clause.has(MemoryTerms.KIND),
                        Clause.atMost(Measure.FROM, Micros.of(request.upTo()))),
                views));
    }

    /** Returns the items of the deleted agents with this id, and the agents themselves only when no item remains. */
    private static List<ErasureCandidate> ofAgent(String id, Clause inScope, Views views) {
        Clause named = Clause.all(Clause.has(Owner.AGENT.named(id)), inScope, Clause.not(Validity.PRESENT));
        List<String> agents = views.store().find(named, Order.OLDEST_FIRST, 0, PAGE).stream()
                .map(Row::key)
                .toList();
        List<ErasureCandidate> owned = versioned(
                Clause.all(
                        Clause.hasAny(agents.stream().map(Owner.AGENT::of)),
                        inScope,
                        Clause.hasAny(Stream.of(MemoryTerms.KIND, EntryTerms.KIND))),
                views);
        return owned.isEmpty()
                ? agents.stream()
                        .map(agent -> new ErasureCandidate(ErasureCandidate.Kind.AGENT, agent, null))
                        .toList()
                : owned;
    }

    /** The memories and entries of which any version matches. */
    private static List<ErasureCandidate> versioned(Clause versions, Views views) {
        return views.store().find(versions, Order.OLDEST_FIRST, 0, PAGE).stream()
                .map(row -> new ErasureCandidate(
                        row.fields().terms().contains(MemoryTerms.KIND)
                                ? ErasureCandidate.Kind.MEMORY
                                : ErasureCandidate.Kind.ENTRY,
                        VersionKeys.parse(row.key()).stream(),
                        null))
                .distinct()
                .toList();
    }
}
