package dev.memoir.query.owner;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import java.util.Optional;

/** The kinds of thing that memories, entries and records belong to. Their rows are keyed by stream. */
public enum Owner {
    AGENT,
    COLLECTION,
    STORE;

    /** The term on the row of each owner of this kind. */
    public Term kind() {
        return Term.of("kind", name());
    }

    public RowKind rowKind() {
        return switch (this) {
            case AGENT -> RowKind.AGENT;
            case COLLECTION -> RowKind.COLLECTION;
            case STORE -> RowKind.VECTOR_STORE;
        };
    }

    /** The term on the row of the owner that callers know by this id. */
    public Term named(String id) {
        return Term.of("id", name(), id);
    }

    /** The term on the rows of all that belongs to the owner with this stream. */
    public Term of(String stream) {
        return Term.of("owner", name(), stream);
    }

    /** Selects the present owner with an id. */
    public Clause present(String tenant, String id) {
        return Clause.all(Clause.has(named(id)), Clause.inTenant(tenant), Validity.PRESENT);
    }

    /** The row of the present owner with an id. */
    public Optional<Row> find(String tenant, String id, Views views) {
        return find(tenant, id, Validity.PRESENT, views);
    }

    /** The row of the owner that had an id while {@code valid} holds. Ids can be used again after a deletion. */
    public Optional<Row> find(String tenant, String id, Clause valid, Views views) {
        Clause owner = Clause.all(Clause.has(named(id)), Clause.inTenant(tenant), valid);
        return views.of(rowKind()).store().find(owner, Order.NEWEST_FIRST, 0, 1).stream()
                .findFirst();
    }

    /** The stream of the agent that had an id at a moment, if the caller may see it. */
    public static String agentStream(Caller caller, String id, Clause valid, Views views) {
        return AGENT.find(caller.tenant(), id, valid, views)
                .map(Row::key)
                .filter(stream -> caller.sees(caller.tenant(), stream))
                .orElseThrow(() -> Refusal.NotFound.of("Agent", id));
    }

    /** The term on the rows of all that has this {@code userId}. */
    public static Term user(String userId) {
        return Term.of("user", userId);
    }

    /** Selects what is in the caller's tenant and, for a key that is bound to an agent or a user, theirs. */
    public static Clause visibleTo(Caller caller) {
        Clause ofAgent = visibleWhateverItsUser(caller);
        return caller.userId() == null ? ofAgent : Clause.all(Clause.has(user(caller.userId())), ofAgent);
    }

    /** As {@link #visibleTo}, for what belongs to no user and may be read with a user's key. */
    public static Clause visibleWhateverItsUser(Caller caller) {
        Clause tenant = Clause.inTenant(caller.tenant());
        return caller.agent() == null ? tenant : Clause.all(Clause.has(AGENT.of(caller.agent().stream())), tenant);
    }
}
