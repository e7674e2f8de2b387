package dev.memoir.query.tiering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.memory.MemoryEvent.MemoryUpdated;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.api.usage.Access;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.Views;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackingToken;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryUsageProjectionTest {
    private static final Instant START = Instant.parse("2026-03-01T10:00:00Z");
    private static final MemoryTraits TRAITS =
            new MemoryTraits(null, null, MemoryType.SEMANTIC, Tier.HOT, 1, false, START, START, null);
    private static final Sealed<MemoryText> TEXT = new Sealed<>("key", "data");
    private static final List<Event> LOG = List.of(
            new MemoryStored("t", "mem_a", 1, START, TRAITS, TEXT),
            cooled(1, Tier.WARM),
            accessed(1, 2),
            new MemoryUpdated("t", "mem_a", 2, START.plusSeconds(3), TRAITS, TEXT),
            cooled(2, Tier.COLD),
            // A read of the first version, which was logged late, warms only that one.
            accessed(1, 3));

    private final MemoryUsageProjection projection = new MemoryUsageProjection();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void eventsThatComeAgainFromAnyPositionCountOnce(int from, @TempDir Path folder) {
        try (ViewStore store = new LuceneReadStores(folder).views("1")) {
            Views views = new Views(store);
            IntStream.concat(IntStream.range(0, LOG.size()), IntStream.range(from, LOG.size()))
                    .forEach(position -> apply(position, views));

            assertThat(MemoryUsage.of(List.of("mem_a"), views).get("mem_a"))
                    .returns(5L, MemoryUsage::accessCount)
                    .returns(Tier.COLD, MemoryUsage::tier)
                    .returns(START.plusSeconds(2), MemoryUsage::lastAccessedAt)
                    .returns(START.plusSeconds(3), MemoryUsage::touchedAt);
        }
    }

    private void apply(int position, Views views) {
        TrackingToken token = new GlobalSequenceTrackingToken(position);
        if (LOG.get(position) instanceof MemoriesAccessed event) {
            projection.on(event, token, views);
        } else if (LOG.get(position) instanceof MemoriesCooled event) {
            projection.on(event, token, views);
        } else {
            projection.on((MemoryEvent) LOG.get(position), token, views);
        }
    }

    private static Event cooled(long version, Tier tier) {
        return new MemoriesCooled("t", "tiers_t", START, null, tier, List.of(new MemoryAt("mem_a", version)));
    }

    private static Event accessed(long version, long count) {
        return new MemoriesAccessed(
                "t",
                "usage_t",
                START,
                null,
                List.of(new Access("mem_a", count, START.plusSeconds(2))),
                List.of(new MemoryAt("mem_a", version)));
    }
}
