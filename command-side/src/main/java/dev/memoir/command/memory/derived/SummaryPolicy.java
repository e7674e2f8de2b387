package dev.memoir.command.memory.derived;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.Tier;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.common.text.PlainSummary;
import java.util.List;
import org.springframework.stereotype.Component;

/** A summary stands in for its archived sources. It drops a source that changes in any way. */
@Component
final class SummaryPolicy extends MergePolicy {

    SummaryPolicy(MemoryRepository memories) {
        super(memories);
    }

    @Override
    public boolean governs(MemoryState derived) {
        return !derived.isFact() && requireNonNull(derived.traits().descent()).summary();
    }

    /** Text that an LLM or a user wrote cannot be split by source, so the plain summary replaces it. */
    @Override
    Reaction withoutChangedSources(Derivation derivation) {
        LoadedMemory summary = derivation.derived();
        Sources remaining = derivation.remaining();
        // A last source takes the summary's place, unless that would bring it out of an archived summary.
        if (remaining.size() < (summary.traits().tier() == Tier.ARCHIVED ? 1 : 2)) {
            return new Reaction.Delete(remaining.memories());
        }
        return new Reaction.Revise(new MemoryState(
                summary.traits()
                        .with()
                        .confidence(remaining.confidences().min().orElseThrow())
                        .descent(remaining.descent(0))
                        .build(),
                summary.text()
                        .with()
                        .content(PlainSummary.of(remaining.contents()))
                        .tags(derivation.remainingTags(List.of()))
                        .sources(remaining.ids())
                        .build()));
    }
}
