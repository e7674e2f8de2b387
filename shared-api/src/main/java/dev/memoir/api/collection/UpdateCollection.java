package dev.memoir.api.collection;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Replaces the fields of a collection that are not null here. */
public record UpdateCollection(
        Caller caller,
        String collectionId,
        Expected expected,
        @Nullable String name,
        @Nullable Change<String> description,
        @Nullable JsonText metadata,
        @Nullable Boolean compactionEnabled,
        @Nullable CompactionConfig compaction,
        @Nullable Change<TieringConfig> tiering)
        implements Command<CollectionView> {

    public UpdateCollection {
        Check.name("name", name);
        Check.text("description", Change.valueOf(description), Limits.DESCRIPTION_BYTES);
        Check.metadata(metadata);
        if (compaction != null) {
            compaction.check();
        }
        Optional.ofNullable(Change.valueOf(tiering)).ifPresent(TieringConfig::check);
    }

    public CollectionProfile applyTo(CollectionProfile present) {
        return new CollectionProfile(
                present.id(),
                requireNonNullElse(name, present.name()),
                Change.apply(description, present.description()),
                requireNonNullElse(metadata, present.metadata()));
    }

    public CollectionRules applyTo(CollectionRules present) {
        return new CollectionRules(
                requireNonNullElse(compactionEnabled, present.compactionEnabled()),
                requireNonNullElse(compaction, present.compaction()),
                Change.apply(tiering, present.tiering()));
    }
}
