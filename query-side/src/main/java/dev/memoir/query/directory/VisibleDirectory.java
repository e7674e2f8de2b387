package dev.memoir.query.directory;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The users and conversations that one caller can see, perhaps of one agent, during one query. */
public final class VisibleDirectory {

    private final Caller caller;
    private final Views views;
    private final Clause memories;
    private final Clause rows;
    private final @Nullable String agent;

    /** An agent that does not exist has no users and no conversations. */
    public VisibleDirectory(Caller caller, @Nullable String namedAgent, Views views, Instant now) {
        views.requireCurrentLayout();
        String agentId = caller.agentMeant(namedAgent);
        this.caller = caller;
        this.views = views;
        VisibleMemories visible = new VisibleMemories(caller, views, now);
        this.memories = visible.inAnyTier(MemoryFilter.NONE);
        this.agent = agentId == null
                ? null
                : Owner.AGENT
                        .find(caller.tenant(), agentId, views)
                        .map(Row::key)
                        .orElse(null);
        this.rows = agentId != null && agent == null
                ? Clause.NOTHING
                : Clause.all(
                        agent == null ? Clause.EVERYTHING : Clause.has(Owner.AGENT.of(agent)),
                        Owner.visibleTo(caller),
                        visible.notHidden(),
                        DeletedOwners.of(caller.tenant(), views).notDeletedWithOwner());
    }

    public Clause users(@Nullable String userId) {
        return Clause.all(ofUser(userId), Clause.has(DirectoryEntry.usersOf(agent)), rows);
    }

    public Clause conversations(@Nullable String userId) {
        return Clause.all(ofUser(userId), Clause.has(DirectoryEntry.CONVERSATION), rows);
    }

    /** Selects an entry's memories, in any tier. */
    public Clause memoriesOf(DirectoryEntry entry) {
        return Clause.all(entry.memories(), memories);
    }

    /** Empty if all of the entry's memories have expired or are hidden with their owner, and are yet to be deleted. */
    public Optional<Instant> firstSeen(DirectoryEntry entry) {
        return views
                .of(RowKind.MEMORY)
                .store()
                .find(memoriesOf(entry), new Order(Measure.OCCURRED, false), 0, 1)
                .stream()
                .findFirst()
                .map(row ->
                        Micros.toInstant(requireNonNull(row.fields().measures().get(Measure.OCCURRED))));
    }

    private Clause ofUser(@Nullable String named) {
        String userId = caller.userMeant(named);
        return userId == null ? Clause.EVERYTHING : Clause.has(Owner.user(userId));
    }
}
