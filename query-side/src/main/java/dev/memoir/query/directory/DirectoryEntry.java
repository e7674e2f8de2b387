package dev.memoir.query.directory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Term;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The body of a row that stands for a user, a user of one agent, or a conversation. The row exists while some memory
 * that is not deleted belongs to it. Counts are not kept in it, but taken when it is read.
 *
 * @param agent the stream of the agent
 */
public record DirectoryEntry(
        @Nullable String agent,
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId) {

    public static final Term CONVERSATION = Term.of("kind", "conversation");

    /** Holds the latest {@code occurredAt} of the entry's memories. Every store has an index for this measure. */
    public static final Measure LAST_SEEN = Measure.CREATED;

    /** The entries that a memory belongs to. */
    static List<DirectoryEntry> of(@Nullable String agent, MemoryView memory) {
        List<DirectoryEntry> entries = new ArrayList<>();
        if (memory.userId() != null) {
            entries.add(new DirectoryEntry(null, null, memory.userId(), null));
            if (agent != null) {
                entries.add(new DirectoryEntry(agent, memory.agentId(), memory.userId(), null));
            }
        }
        if (memory.conversationId() != null && memory.origin() != Origin.SUMMARY) {
            entries.add(new DirectoryEntry(agent, memory.agentId(), memory.userId(), memory.conversationId()));
        }
        return entries;
    }

    /** The term on the rows of one agent's users, or with null on those of all the tenant's users. */
    public static Term usersOf(@Nullable String agent) {
        return Term.of("users of", requireNonNullElse(agent, ""));
    }

    public static Term conversationNamed(String id) {
        return Term.of("id", "conversation", id);
    }

    public static Instant lastSeen(Row row) {
        return Micros.toInstant(requireNonNull(row.fields().measures().get(LAST_SEEN)));
    }

    /** Selects every version of the entry's memories. */
    public Clause memories() {
        if (conversationId != null) {
            return Clause.has(MemoryTerms.turnOf(agent, userId, conversationId));
        }
        Clause user = Clause.has(Owner.user(requireNonNull(userId)));
        return agent == null ? user : Clause.all(user, Clause.has(Owner.AGENT.of(agent)));
    }

    String key(String tenant) {
        return "directory/"
                + Term.of(
                                tenant,
                                requireNonNullElse(agent, ""),
                                requireNonNullElse(userId, ""),
                                requireNonNullElse(conversationId, ""))
                        .hash();
    }

    IndexedFields fields(String tenant, long lastSeen) {
        IndexedFields.Builder fields =
                IndexedFields.of(tenant).with(Term.of(key(tenant))).with(LAST_SEEN, lastSeen);
        Optional.ofNullable(agent).map(Owner.AGENT::of).ifPresent(fields::with);
        Optional.ofNullable(userId).map(Owner::user).ifPresent(fields::with);
        if (conversationId != null) {
            fields.with(CONVERSATION).with(conversationNamed(conversationId));
        } else {
            fields.with(usersOf(agent));
            IdPrefixes.of(requireNonNull(userId)).forEach(fields::with);
        }
        return fields.build();
    }
}
