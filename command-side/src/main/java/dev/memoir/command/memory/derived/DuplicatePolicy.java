package dev.memoir.command.memory.derived;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import org.springframework.stereotype.Component;

/**
 * Of several duplicates, one survives and takes the tags and the highest confidence of the others. It keeps its own
 * text, and gives back what it took from a duplicate that changes in any way.
 */
@Component
final class DuplicatePolicy extends MergePolicy {

    DuplicatePolicy(MemoryRepository memories) {
        super(memories);
    }

    @Override
    public boolean governs(MemoryState derived) {
        return !requireNonNull(derived.traits().descent()).summary();
    }

    @Override
    Reaction withoutChangedSources(Derivation derivation) {
        LoadedMemory survivor = derivation.derived();
        Sources remaining = derivation.remaining();
        long ownVersion = derivation.descent().ownVersion();
        MemoryView own = memories.viewAt(survivor.stream(), ownVersion);
        MemoryTraits traits =
                survivor.traits().withDescent(remaining.size() == 0 ? null : remaining.descent(ownVersion));
        if (derivation
                .changed()
                .confidences()
                .anyMatch(given -> given == survivor.traits().confidence())) {
            traits = traits.withConfidence(remaining.confidences().reduce(own.confidence(), Math::max));
        }
        return new Reaction.Revise(
                new MemoryState(traits, survivor.text().withTags(derivation.remainingTags(own.tags()))));
    }
}
