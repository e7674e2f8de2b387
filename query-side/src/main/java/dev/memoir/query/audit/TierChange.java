package dev.memoir.query.audit;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent;
import java.util.List;
import java.util.Optional;

/** The memories that a tiering event moved to another tier. The event appears in the history of each. */
record TierChange(List<MemoryAt> memories, Tier tier) {
    static Optional<TierChange> of(Event event) {
        if (event instanceof TieringEvent.MemoriesCooled cooled) {
            return Optional.of(new TierChange(cooled.memories(), cooled.tier()));
        }
        if (event instanceof TieringEvent.MemoriesAccessed accessed) {
            return Optional.of(new TierChange(accessed.warmed(), Tier.HOT));
        }
        return Optional.empty();
    }
}
