package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.Tier;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Derivation;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.common.text.PlainSummary;
import java.util.List;
import org.springframework.stereotype.Component;

/** A summary stands in for its archived sources. It drops a source that changes in any way. */
@Component
final class SummaryPolicy implements DerivationPolicy {

    @Override
    public boolean governs(Descent descent) {
        return descent.summary();
    }

    @Override
    public Reaction react(SourceChange change, Derivation derivation) {
        return switch (change) {
            case EDITED, DELETED, RESTORED, ERASED, UNMERGED -> withoutChangedSources(derivation);
        };
    }

    /** Text that an LLM or a user wrote cannot be split by source, so the plain summary replaces it. */
    private static Reaction withoutChangedSources(Derivation derivation) {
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
