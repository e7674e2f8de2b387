package dev.memoir.query.audit;

import dev.memoir.api.agent.AgentEvent;
import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.message.Event;
import dev.memoir.api.value.Limits;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.Generation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The events that one caller may see, during one query. */
final class AuditLogReader {
    /** A row may hold megabytes, so few are in memory at once. */
    private static final int ROWS_AT_ONCE = 25;

    private static final int PAGE_CHARACTERS = 4 * Limits.KB * Limits.KB;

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
        this.mapper = new AuditItemMapper(views, unsealer, caller.userId());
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
        long characters = 0;
        LogRange rest = range;
        boolean more = true;
        while (more && items.size() < range.limit() && characters < PAGE_CHARACTERS) {
            int most = Math.min(ROWS_AT_ONCE, range.limit() - items.size());
            List<AuditRow> rows = rows(wanted, rest, most + 1);
            more = rows.size() > most;
            for (AuditItem item : mapper.describe(more ? rows.subList(0, most) : rows, subjects)) {
                items.add(item);
                characters += item.data().text().length()
                        + (item.previous() == null ? 0 : item.previous().text().length());
                rest = rest.past(item.position());
            }
        }
        return new AuditPage(items, rest.start(), more);
    }

    private List<AuditRow> rows(Clause wanted, LogRange range, int limit) {
        long last = Math.min(lastCompletePosition, range.before() - 1);
        if (range.after() >= last) {
            return List.of();
        }
        Clause clause = Clause.all(
                wanted,
                caller.userId() == null ? Clause.EVERYTHING : Clause.has(AuditRow.ofUser(caller.userId())),
                Clause.inTenant(caller.tenant()),
                new Clause.Within(AuditRow.POSITION, range.after() + 1, last),
                caller.scope().compareTo(Scope.ADMIN) >= 0
                        ? Clause.EVERYTHING
                        : Clause.not(Clause.has(AuditRow.FOR_ADMINS)));
        return views.of(RowKind.EVENT)
                .find(clause, new Order(AuditRow.POSITION, range.newestFirst()), 0, limit, AuditRow.class);
    }
}
