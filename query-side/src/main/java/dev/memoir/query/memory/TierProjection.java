package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.query.port.store.FieldUpdates;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import dev.memoir.query.runtime.indexing.Indexer;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Updates the tier in a memory's row and index entry when it cools, or when an access makes it hot again. */
final class TierProjection {
    private TierProjection() {}

    @Projection
    @ProcessingGroup(Projection.VIEWS)
    static final class InViews implements ReadsAhead {
        @Override
        public Stream<String> keysReadFor(Event event) {
            return VersionKeys.of(movedBy(event));
        }

        @EventHandler
        void on(TieringEvent event, Views views) {
            apply(event, views.store());
        }
    }

    @Projection
    @ProcessingGroup(Projection.INDEX)
    static final class InIndex implements ReadsAhead {
        @Override
        public Stream<String> keysReadFor(Event event) {
            return VersionKeys.of(movedBy(event));
        }

        @EventHandler
        void on(TieringEvent event, Indexer indexer) {
            apply(event, indexer);
        }
    }

    private static void apply(TieringEvent event, FieldUpdates store) {
        Tier tier = event instanceof MemoriesCooled cooled ? cooled.tier() : Tier.HOT;
        VersionKeys.of(movedBy(event))
                .forEach(key -> store.updateFields(
                        key, fields -> MemoryTerms.inTier(tier, fields.edit()).build()));
    }

    private static List<MemoryAt> movedBy(Event event) {
        if (event instanceof MemoriesAccessed accessed) {
            return accessed.warmed();
        }
        return event instanceof MemoriesCooled cooled ? cooled.memories() : List.of();
    }
}
