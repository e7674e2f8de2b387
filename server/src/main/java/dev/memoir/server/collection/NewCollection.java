package dev.memoir.server.collection;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;

record NewCollection(
        @Nullable String name,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String description,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable Boolean compactionEnabled,
        @Nullable CompactionConfigRequest compactionConfig,
        @Nullable TieringConfig tieringConfig) {

    CreateCollection command(Caller caller) {
        String stream = Ids.collection();
        return new CreateCollection(
                caller,
                stream,
                new CollectionProfile(
                        stream,
                        Check.present("name", name),
                        description,
                        requireNonNullElse(metadata, JsonText.EMPTY_OBJECT)),
                new CollectionRules(
                        requireNonNullElse(compactionEnabled, false),
                        requireNonNullElse(compactionConfig, CompactionConfigRequest.DEFAULT)
                                .config(),
                        tieringConfig));
    }
}
