package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.collection.CompactionConfigRequest;
import org.jspecify.annotations.Nullable;

record CollectionLine(
        @Nullable Kind kind,
        @Nullable String id,
        @Nullable String name,
        @Nullable String description,
        @Nullable JsonText metadata,
        @Nullable Boolean compactionEnabled,
        @Nullable CompactionConfigRequest compactionConfig,
        @Nullable TieringConfig tieringConfig)
        implements ItemLine {
    static CollectionLine of(CollectionView collection) {
        return new CollectionLine(
                Kind.COLLECTION,
                collection.id(),
                collection.name(),
                collection.description(),
                collection.metadata(),
                collection.compactionEnabled(),
                CompactionConfigRequest.of(collection.compactionConfig()),
                collection.tieringConfig());
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        String checkedId = Check.present("id", id);
        CollectionProfile profile = new CollectionProfile(
                checkedId,
                requireNonNullElse(name, checkedId),
                description,
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT));
        CollectionRules rules = new CollectionRules(
                Boolean.TRUE.equals(compactionEnabled),
                compactionConfig == null ? CompactionConfig.DEFAULT : compactionConfig.config(),
                tieringConfig);
        batches.collections.add(new CreateCollection(source.caller(), Ids.collection(), profile, rules), source);
    }
}
