package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.query.memory.metadata.MetadataFields;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The terms that describe a memory, in the read models and in the index alike. */
public final class MemoryTerms {

    public static final Term KIND = Term.of("kind", "memory");
    public static final Term SUMMARY = Term.of("summary");

    private static final List<Tier> TIERS = List.of(Tier.values());

    private MemoryTerms() {}

    public static Term id(String id) {
        return Term.of("id", "memory", id);
    }

    public static Term type(MemoryType type) {
        return Term.of("type", type.name());
    }

    public static Term tier(Tier tier) {
        return Term.of("tier", tier.name());
    }

    public static Clause inTiers(Set<Tier> tiers) {
        return Clause.hasAny(tiers.stream().map(MemoryTerms::tier));
    }

    static Term user(String userId) {
        return Term.of("user", userId);
    }

    /** Selects the versions that name a user, in {@code userId} or, as text or as a number, in {@code metadata.userId}. */
    public static Clause about(String userId) {
        return Clause.hasAny(Stream.concat(Stream.of(user(userId)), MetadataFields.spellings("userId", userId)));
    }

    static Term conversation(String conversationId) {
        return Term.of("conversation", conversationId);
    }

    static Term tag(String tag) {
        return Term.of("tag", tag);
    }

    /** On each version that this compaction job archived. */
    public static Term absorbedBy(String job) {
        return Term.of("absorbed by", job);
    }

    static IndexedFields.Builder inTier(Tier tier, IndexedFields.Builder facets) {
        TIERS.forEach(other -> facets.without(tier(other)));
        return facets.with(tier(tier)).with(Measure.COOLNESS, TIERS.indexOf(tier));
    }
}
