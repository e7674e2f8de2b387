package dev.memoir.server.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.Check;
import dev.memoir.server.transfer.files.FileRow;
import dev.memoir.server.transfer.values.DerivedIds;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The request and the place in the file that an imported line comes from. */
record LineSource(
        Caller caller, Defaults defaults, @Nullable String idempotencyKey, FileRow row, FilePlace place) {
    /** The import's query parameters, which apply to the memories and entries that name none of their own. */
    record Defaults(
            @Nullable String agentId,
            @Nullable String collectionId,
            @Nullable String userId) {
        Defaults {
            Check.name("agentId", agentId);
            Check.name("collectionId", collectionId);
            Check.name("userId", userId);
        }
    }

    /** Derives an id that the same item gets again if the request is repeated with the same idempotency key. */
    Optional<String> repeatableId() {
        return Optional.ofNullable(idempotencyKey)
                .map(key -> "mem_"
                        + DerivedIds.of(
                                key,
                                caller.agentMeant(defaults.agentId()),
                                defaults.collectionId(),
                                defaults.userId(),
                                Long.toString(place.item()),
                                row.json()));
    }
}
