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
import dev.memoir.query.extraction.job.ExtractionRow;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds what is to be erased, a page at a time. */
@Component
record ErasureCandidateQueryHandler(ReadModels readModels, Unsealer unsealer) {

    private static final int PAGE = 100;
    private static final int ROWS_PER_COMMAND = 300;

    @QueryHandler
    ErasureCandidatePage handle(FindOldDeletes query) {
        Clause old = Clause.all(
                Clause.has(DeletedItemsProjection.KIND),
                Clause.inTenant(query.caller().tenant()),
                Clause.atMost(Measure.CREATED, Micros.of(query.upTo())));
        Views views = readModels.current().views();
        List<ErasureCandidate> due =
                views.of(RowKind.DELETED_ITEM).find(old, Order.OLDEST_FIRST, 0, PAGE, ErasureCandidate.class);
        Stream<String> agents = due.stream()
                .filter(each -> each.kind() == ErasureCandidate.Kind.AGENT)
                .map(ErasureCandidate::stream);
        // An agent's jobs go first, since nothing leads to them once the agent is erased.
        List<ErasureCandidate> queues = queues(
                Clause.all(
                        Clause.hasAny(agents.map(Owner.AGENT::of)),
                        Clause.inTenant(query.caller().tenant())),
                views);
        return new ErasureCandidatePage(queues.isEmpty() ? due : queues);
    }

    @QueryHandler
    FindTargeted.Found handle(FindTargeted query) {
        Views views = readModels.current().views();
        List<FindTargeted.Page> pages = new ArrayList<>();
        List<Row> read = new ArrayList<>();
        for (ErasureRequested request : query.requests()) {
            pages.add(new FindTargeted.Page(request.stream(), targetedBy(request, views, read)));
            if (read.size() >= ROWS_PER_COMMAND || BoundedBatch.isFull(read, Row::bytes)) {
                break;
            }
        }
        return new FindTargeted.Found(pages);
    }

    /** @param read gets the rows of the memories and entries that were found */
    private List<ErasureCandidate> targetedBy(ErasureRequested request, Views views, List<Row> read) {
        Target target = unsealer.open(request.target(), Target.class).orElseThrow();
        Clause inScope = Clause.all(
                Clause.inTenant(request.tenant()),
                request.agent() == null ? Clause.EVERYTHING : Clause.has(Owner.AGENT.of(request.agent())),
                target.boundUserId() == null ? Clause.EVERYTHING : Clause.has(Owner.user(target.boundUserId())));
        if (target.agentId() != null) {
            return ofAgent(target.agentId(), inScope, views, read);
        }
        Clause targeted = target.memoryIds() != null
                ? Clause.hasAny(target.memoryIds().stream().map(MemoryTerms::id))
                : MemoryTerms.about(requireNonNull(target.userId()));
        long upTo = Micros.of(request.upTo());
        List<ErasureCandidate> items = versioned(
                Clause.all(
                        targeted,
                        inScope,
                        Clause.hasAny(Stream.of(MemoryTerms.KIND, EntryTerms.KIND)),
                        Clause.atMost(Measure.FROM, upTo)),
                views,
                read);
        return items.isEmpty()
                ? queues(Clause.all(targeted, inScope, Clause.atMost(Measure.CREATED, upTo)), views)
                : items;
    }

    /** The queues of the extraction jobs that match. */
    private static List<ErasureCandidate> queues(Clause jobs, Views views) {
        return views
                .of(RowKind.EXTRACTION_JOB)
                .find(
                        Clause.all(jobs, Clause.has(ExtractionRow.KIND)),
                        Order.OLDEST_FIRST,
                        0,
                        PAGE,
                        ExtractionRow.class)
                .stream()
                .map(job -> new ErasureCandidate(ErasureCandidate.Kind.EXTRACTION_QUEUE, job.queue(), null))
                .distinct()
                .toList();
    }

    /** Returns the items of the deleted agents with this id, and the agents themselves only when no item remains. */
    private static List<ErasureCandidate> ofAgent(String id, Clause inScope, Views views, List<Row> read) {
        List<String> agents = deletedAgents(id, inScope, views);
        Clause theirs = Clause.all(Clause.hasAny(agents.stream().map(Owner.AGENT::of)), inScope);
        List<ErasureCandidate> owned = new ArrayList<>(versioned(
                Clause.all(theirs, Clause.hasAny(Stream.of(MemoryTerms.KIND, EntryTerms.KIND))), views, read));
        owned.addAll(queues(theirs, views));
        return owned.isEmpty()
                ? agents.stream()
                        .map(agent -> new ErasureCandidate(ErasureCandidate.Kind.AGENT, agent, null))
                        .toList()
                : owned;
    }

    /** The streams of the deleted agents that had this id. */
    static List<String> deletedAgents(String id, Clause inScope, Views views) {
        Clause named = Clause.all(Clause.has(Owner.AGENT.named(id)), inScope, Clause.not(Validity.PRESENT));
        return RowBatch.forStep(views.of(RowKind.AGENT).store(), named, Order.OLDEST_FIRST, 0, PAGE).stream()
                .map(Row::key)
                .toList();
    }

    /** The memories and entries of which any version matches. */
    private static List<ErasureCandidate> versioned(Clause versions, Views views, List<Row> read) {
        List<Row> rows = RowBatch.forStep(views.store(), versions, Order.OLDEST_FIRST, 0, PAGE);
        read.addAll(rows);
        return rows.stream()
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
