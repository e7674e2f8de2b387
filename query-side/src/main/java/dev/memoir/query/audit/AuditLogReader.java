package dev.memoir.query.audit;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.common.port.Unsealer;
import dev.memoir.common.runtime.ReplyMeter;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.Generation;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The events that one caller may see, during one query. */
final class AuditLogReader {
    private static final int ROWS_AT_ONCE = 100;

    private static final int PAGE_BYTES = 4 * Limits.KB * Limits.KB;

    /** The most that an item takes in a reply beside its data and the ids that callers chose. */
    private static final int ITEM_BYTES = 400;

    /** As in an escape such as that of a control character. */
    private static final int MOST_BYTES_PER_CHARACTER = 6;

    private final Caller caller;
    private final Views views;
    private final AuditItemMapper mapper;

    /** Later rows may appear out of order, so a caller who paged past this position could miss some. */
    private final long lastCompletePosition;

    AuditLogReader(Caller caller, Generation stores, Unsealer unsealer) {
        this.caller = caller;
        this.views = stores.views();
        if (caller.userId() != null) {
            views.requireCurrentLayout();
        }
        this.lastCompletePosition = stores.viewsPosition();
        this.mapper = new AuditItemMapper(views, HidingUnsealer.of(caller.tenant(), unsealer, views), caller.userId());
    }

    /** The streams of every owner that has had an id. Once the id is erased, the stream stands in for it. */
    Set<String> streamsOf(Owner owner, String id) {
        Set<String> streams = new HashSet<>();
        Clause named = Clause.all(Clause.has(owner.named(id)), Clause.inTenant(caller.tenant()));
        views.of(owner.rowKind())
                .store()
                .find(named, Order.OLDEST_FIRST, 0, Integer.MAX_VALUE)
                .forEach(row -> streams.add(row.key()));
        return streams.isEmpty()
                ? asStream(id, owner == Owner.AGENT ? AgentEvent.class : CollectionEvent.class)
                : streams;
    }

    /** The streams of the agents that have had the id which a request means. */
    Set<String> agents(String id) {
        caller.agentMeant(id);
        return caller.agent() == null ? streamsOf(Owner.AGENT, id) : Set.of(caller.agent().stream());
    }

    /** The stream of the newest row that has a term. */
    Optional<String> streamWith(RowKind kind, Term term) {
        return views
                .of(kind)
                .store()
                .find(Clause.all(Clause.has(term), Owner.visibleTo(caller)), new Order(Measure.FROM, true), 0, 1)
                .stream()
                .findFirst()
                .map(row -> VersionKeys.parse(row.key()).stream());
    }

    /** Treats the id as a stream id. The result is empty unless the caller may see such a stream of this family. */
    Set<String> asStream(String id, Class<? extends Event> family) {
        boolean exists = (caller.userId() == null || family != MemoryEvent.class)
                && id.matches("\\w{1,80}")
                && views.get(AuditRow.key(id, 0), AuditRow.class)
                        .filter(first -> family.isInstance(first.event()))
                        .filter(first -> family == CollectionEvent.class
                                ? first.event().tenant().equals(caller.tenant())
                                : caller.sees(first.event().tenant(), first.agent()))
                        .isPresent();
        return exists ? Set.of(id) : Set.of();
    }

    /** The caller must be allowed to see the streams. */
    AuditPage historyOf(Set<String> streams, LogRange range) {
        return page(Clause.hasAny(streams.stream().map(AuditRow::about)), range, streams);
    }

    Clause ofUser(String userId) {
        views.requireCurrentLayout();
        return Clause.has(AuditRow.ofUser(userId));
    }

    AuditPage page(Clause wanted, LogRange range) {
        return page(wanted, range, Set.of());
    }

    private AuditPage page(Clause wanted, LogRange range, Set<String> subjects) {
        List<AuditItem> items = new ArrayList<>();
        long bytes = 0;
        LogRange rest = range;
        RowBatch batch;
        do {
            // One row more than the page needs tells whether it is the last.
            batch = rows(wanted, rest, Math.min(ROWS_AT_ONCE, range.limit() - items.size()) + 1);
            List<AuditRow> rows = Views.read(batch.rows(), AuditRow.class);
            mapper.readAhead(rows.subList(0, Math.min(rows.size(), range.limit() - items.size())));
            for (AuditRow row : rows) {
                if (items.size() == range.limit()) {
                    return new AuditPage(items, rest.start(), true);
                }
                AuditItem item = mapper.describe(row, subjects);
                long size = bytesOf(item);
                bytes += size;
                if (bytes > PAGE_BYTES && !items.isEmpty()) {
                    return new AuditPage(items, rest.start(), true);
                }
                ReplyMeter.current().hold(size);
                items.add(item);
                rest = rest.past(item.position());
            }
        } while (batch.full());
        return new AuditPage(items, rest.start(), false);
    }

    private static long bytesOf(AuditItem item) {
        int ids = item.id().length() + requireNonNullElse(item.agentId(), "").length();
        return ITEM_BYTES + (long) MOST_BYTES_PER_CHARACTER * ids + bytesOf(item.data()) + bytesOf(item.previous());
    }

    private static long bytesOf(@Nullable JsonText json) {
        return json == null ? 0 : json.text().getBytes(StandardCharsets.UTF_8).length;
    }

    private RowBatch rows(Clause wanted, LogRange range, int limit) {

        long last = Math.min(lastCompletePosition, range.before() - 1);
        if (range.after() >= last) {
            return new RowBatch(List.of(), false);
        }
        Clause clause = Clause.all(
                wanted,
                caller.userId() == null ? Clause.EVERYTHING : Clause.has(AuditRow.ofUser(caller.userId())),
                Clause.inTenant(caller.tenant()),
                new Clause.Within(AuditRow.POSITION, range.after() + 1, last),
                caller.scope().compareTo(Scope.ADMIN) >= 0
                        ? Clause.EVERYTHING
                        : Clause.not(Clause.has(AuditRow.FOR_ADMINS)));
        Order order = new Order(AuditRow.POSITION, range.newestFirst());
        return RowBatch.forQuery(limit, rows -> views.of(RowKind.EVENT).store().visit(clause, order, 0, limit, rows));
    }
}
