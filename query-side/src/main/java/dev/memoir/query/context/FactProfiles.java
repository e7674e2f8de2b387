package dev.memoir.query.context;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.query.memory.MemoryRow;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.recall.keyword.TopicWords;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Caches what {@link KnownFacts} orders facts by, because each turn of a chat asks for the same user's facts again. */
@Component
final class FactProfiles {

    private static final int MAX_BYTES = 8 << 20;
    private static final int BYTES_PER_FACT = 300;
    private static final int BYTES_PER_WORD = 24;

    /** @param words hashes, so that the cache holds no text */
    record Profile(Instant occurredAt, double confidence, int timesSaid, Set<Integer> words) {}

    /** A row's body may change under its key. */
    private record Key(String row, int bodyHash) {}

    private final Cache<Key, Profile> profiles = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .<Key, Profile>weigher((key, profile) ->
                    BYTES_PER_FACT + BYTES_PER_WORD * profile.words().size())
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    Profile of(Row row) {
        return profiles.get(new Key(row.key(), row.body().hashCode()), key -> read(row));
    }

    private static Profile read(Row row) {
        MemoryView fact = Views.read(row, MemoryRow.class).memory();
        int timesSaid =
                fact.origin() == Origin.EXTRACTED ? Math.max(1, fact.sources().size()) : 1;
        return new Profile(fact.statedAt(), fact.confidence(), timesSaid, Set.copyOf(TopicWords.of(fact.content())));
    }
}
