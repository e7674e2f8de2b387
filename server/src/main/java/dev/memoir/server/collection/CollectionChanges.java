package dev.memoir.server.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.collection.UpdateCollection;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;

record CollectionChanges(
        @Nullable Change<String> name,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable Change<String> description,
        @AtMost(Limits.METADATA_BYTES) @Nullable Change<JsonText> metadata,
        @Nullable Change<Boolean> compactionEnabled,
        @Nullable Change<CompactionConfigRequest> compactionConfig,
        @Nullable Change<TieringConfig> tieringConfig) {

    UpdateCollection command(Caller caller, String id, Expected expected) {
        CompactionConfigRequest compaction = Patches.orEmpty(compactionConfig, CompactionConfigRequest.DEFAULT);
        return new UpdateCollection(
                caller,
                id,
                expected,
                Patches.required("name", name),
                description,
                Patches.orEmpty(metadata, JsonText.EMPTY_OBJECT),
                Patches.required("compactionEnabled", compactionEnabled),
                compaction == null ? null : compaction.config(),
                tieringConfig);
    }
}
