package dev.memoir.query.tiering;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.tiering.CoolingPolicy;
import dev.memoir.api.usage.Access;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What changes about a memory between its versions, in a small row of its own. It holds nothing that a user wrote.
 *
 * @param traits of the newest version, as it was written
 * @param touchedAt the last access or write
 * @param position of the last event that the row has taken in
 */
public record MemoryUsage(
        MemoryAt memory,
        MemoryTraits traits,
        boolean present,
        Tier tier,
        long accessCount,
        Instant lastAccessedAt,
        Instant touchedAt,
        long position) {

    /** The suffix of a usage row's key. It is stored, so it must not change. */
    private static final String SUFFIX = "/standing";

    /** The usage of each of the streams that has any, by stream. */
    public static Map<String, MemoryUsage> of(Collection<String> streams, Views views) {
        return views.store().get(streams.stream().map(MemoryUsage::keyOf).toList()).values().stream()
                .map(row -> Views.read(row, MemoryUsage.class))
                .collect(Collectors.toMap(usage -> usage.memory.stream(), usage -> usage));
    }

    static String keyOf(String stream) {
        return stream + SUFFIX;
    }

    /** The term on the rows of the memories that may cool out of a tier. The scope is their agent, or else their tenant. */
    static Term coolingFrom(Tier tier, String scope) {
        return Term.of("cooling", tier.name(), scope);
    }

    static Term expiringIn(String scope) {
        return Term.of("expiring", scope);
    }

    static MemoryUsage written(MemoryVersion event, @Nullable MemoryUsage before, long position) {
        return new MemoryUsage(
                new MemoryAt(event.stream(), event.version()),
                event.traits(),
                true,
                event.traits().tier(),
                before == null ? 0 : before.accessCount,
                before == null ? event.traits().createdAt() : before.lastAccessedAt,
                event.at(),
                position);
    }

    /** A version of the memory with its counts, and with its tier unless a later version has replaced it. */
    public MemoryView applyTo(MemoryView view) {
        return view.used(view.version() == memory.version() ? tier : view.tier(), accessCount, lastAccessedAt);
    }

    boolean cool() {
        return tier == Tier.WARM || tier == Tier.COLD;
    }

    MemoryUsage accessed(Access access, boolean warmed, long at) {
        return new MemoryUsage(
                memory,
                traits,
                present,
                warmed ? Tier.HOT : tier,
                accessCount + access.count(),
                later(lastAccessedAt, access.last()),
                later(touchedAt, access.last()),
                at);
    }

    MemoryUsage cooled(Tier cooler, long at) {
        return new MemoryUsage(memory, traits, present, cooler, accessCount, lastAccessedAt, touchedAt, at);
    }

    /** The memory was reassigned, so the new collection's cooling policy applies from now on. */
    MemoryUsage moved(@Nullable String heir, long at) {
        return new MemoryUsage(
                memory, traits.withCollection(heir), present, tier, accessCount, lastAccessedAt, touchedAt, at);
    }

    /** The memory was deleted. Its counts are kept in case it is restored. */
    MemoryUsage gone(long at) {
        return new MemoryUsage(memory, traits, false, tier, accessCount, lastAccessedAt, touchedAt, at);
    }

    void save(String tenant, Views views) {
        IndexedFields.Builder fields = IndexedFields.of(tenant).with(Measure.TOUCHED, touchedAt);
        String scope = requireNonNullElse(traits.agent(), tenant);
        if (present && CoolingPolicy.everCools(traits)) {
            fields.with(coolingFrom(tier, scope));
            Optional.ofNullable(traits.collection()).map(MemoryUsage::in).ifPresent(fields::with);
        }
        if (present && traits.expiresAt() != null) {
            fields.with(expiringIn(scope)).with(Measure.EXPIRES, traits.expiresAt());
        }
        views.put(keyOf(memory.stream()), fields.build(), this);
    }

    /** The term on the rows of a collection's memories that may cool. Its name is stored, so it must not change. */
    static Term in(String collection) {
        return Term.of("standing in", collection);
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
