package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.tiering.TieringEvent;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.query.port.store.FieldUpdates;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.indexing.Indexer;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Updates the tier in a memory's row and index entry when it cools, or when an access makes it hot again. */
final class TierProjection {
    private TierProjection() {}

    @Projection
    @ProcessingGroup(Projection.VIEWS)
    static final class InViews {
        @EventHandler
        void on(TieringEvent event, Views views) {
            apply(event, views.store());
        }
    }

    @Projection
    @ProcessingGroup(Projection.INDEX)
    static final class InIndex {
        @EventHandler
        void on(TieringEvent event, Indexer indexer) {
            apply(event, indexer);
        }
    }

    private static void apply(TieringEvent event, FieldUpdates store) {
        if (event instanceof MemoriesAccessed accessed) {
            move(accessed.warmed(), Tier.HOT, store);
        } else if (event instanceof MemoriesCooled cooled) {
            move(cooled.memories(), cooled.tier(), store);
        }
    }

    private static void move(List<MemoryAt> memories, Tier tier, FieldUpdates store) {
        memories.forEach(memory -> store.updateFields(
                VersionKeys.of(memory.stream(), memory.version()),
                fields -> MemoryTerms.inTier(tier, fields.edit()).build()));
    }
}
