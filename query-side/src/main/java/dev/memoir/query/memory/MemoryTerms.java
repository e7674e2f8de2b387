package dev.memoir.query.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.Tier;
import dev.memoir.query.memory.metadata.MetadataFields;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The terms that describe a memory, in both the view store and the search index. */
public final class MemoryTerms {

    public static final Term KIND = Term.of("kind", "memory");
    public static final Term SUMMARY = Term.of("summary");
    public static final Term PINNED = Term.of("pinned");
    public static final Term KEYED = Term.of("has a key");

    /** On each fact, and on each short memory that is neither a turn nor an episode. */
    public static final Term STATEMENT = Term.of("statement");

    /** On each fact that has several sources. */
    public static final Term REPEATED = Term.of("repeated");

    static final Term HAS_USER = Term.of("has a user");
    static final Term HAS_AGENT = Term.of("has an agent");
    static final Term HAS_TAG = Term.of("has a tag");

    /** On each memory of a conversation, and on each fact that was said in one. */
    static final Term HAS_CONVERSATION = Term.of("has a conversation");

    private static final List<Tier> TIERS = List.of(Tier.values());

    /** The fields that filters match exactly. MongoDB looks up a filter's first term in its index, so order matters. */
    private static final List<ExactField> EXACT_FIELDS = List.of(
            new ExactField("user", MemoryText::userId, MemoryFilter::userId), // The same term as Owner.user.
            new ExactField("conversation", MemoryText::conversationId, MemoryFilter::conversationId),
            new ExactField("key", MemoryText::key, MemoryFilter::key),
            new ExactField("superseded by", MemoryText::supersededBy, MemoryFilter::supersededBy),
            new ExactField("speaker", MemoryText::speaker, MemoryFilter::speaker));

    private record ExactField(
            String termName,
            Function<MemoryText, @Nullable String> stored,
            Function<MemoryFilter, @Nullable String> wanted) {
        Stream<Term> termFor(@Nullable String value) {
            return value == null ? Stream.empty() : Stream.of(Term.of(termName, value));
        }
    }

    private MemoryTerms() {}

    public static Term id(String id) {
        return Term.of("id", "memory", id);
    }

    /** The term on each version that was derived from the memory with this id or stream. */
    public static Term derivedFrom(String source) {
        return Term.of("derived from", source);
    }

    public static Term type(MemoryType type) {
        return Term.of("type", type.name());
    }

    public static Term origin(Origin origin) {
        return origin == Origin.SUMMARY ? SUMMARY : Term.of("origin", origin.name());
    }

    public static Term role(Role role) {
        return Term.of("role", role.name());
    }

    /** The term on each turn of one conversation. The agent is its stream. */
    public static Term turnOf(@Nullable String agent, @Nullable String userId, String conversationId) {
        return Term.of("turn of", requireNonNullElse(agent, ""), requireNonNullElse(userId, ""), conversationId);
    }

    /** The term on each fact of exactly this agent and this user, either of which may be none. */
    public static Term factAbout(@Nullable String agent, @Nullable String userId) {
        return Term.of("fact about", requireNonNullElse(agent, ""), requireNonNullElse(userId, ""));
    }

    /** The term on each fact that was said in a conversation with this id. */
    static Term saidIn(String conversationId) {
        return Term.of("said in", conversationId);
    }

    public static Term tier(Tier tier) {
        return Term.of("tier", tier.name());
    }

    public static Clause inTiers(Set<Tier> tiers) {
        return Clause.hasAny(tiers.stream().map(MemoryTerms::tier));
    }

    static Stream<Term> exactFieldsOf(MemoryText text) {
        return EXACT_FIELDS.stream().flatMap(field -> field.termFor(field.stored.apply(text)));
    }

    static Stream<Term> exactFieldsOf(MemoryFilter filter) {
        return EXACT_FIELDS.stream().flatMap(field -> field.termFor(field.wanted.apply(filter)));
    }

    /** Selects the versions that name a user in {@code userId}, or as text or a number in {@code metadata.userId}. */
    public static Clause about(String userId) {
        return Clause.hasAny(namingUser(userId));
    }

    /** The terms of which each version that is {@link #about} a user has one. */
    public static Stream<Term> namingUser(String userId) {
        return Stream.concat(Stream.of(Owner.user(userId)), MetadataFields.spellings("userId", userId));
    }

    static Term tag(String tag) {
        return Term.of("tag", tag);
    }

    /** The term on each version that this compaction job archived. */
    public static Term absorbedBy(String job) {
        return Term.of("absorbed by", job);
    }

    static IndexedFields.Builder inTier(Tier tier, IndexedFields.Builder fields) {
        TIERS.forEach(other -> fields.without(tier(other)));
        return fields.with(tier(tier)).with(Measure.COOLNESS, TIERS.indexOf(tier));
    }
}
