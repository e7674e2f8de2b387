package dev.memoir.server.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Digests;
import dev.memoir.server.transfer.files.FileRow;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a line comes from.
 *
 * @param item counts the lines that hold something, which tells apart an array's items on one line
 * @param retryKey the request's {@code Idempotency-Key}
 */
record LineSource(
        Caller caller, Defaults defaults, @Nullable String retryKey, FileRow row, long item) {
    private static final int ID_BYTES = 12;

    /** For the memories and entries that name none of their own. */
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

    /** An id that the same item gets again when the request is repeated under the same key. */
    Optional<String> repeatableId() {
        return Optional.ofNullable(retryKey)
                .map(key -> String.join(
                        "\n",
                        key,
                        String.valueOf(caller.agentMeant(defaults.agentId())),
                        defaults.collectionId(),
                        defaults.userId(),
                        Long.toString(item),
                        row.json()))
                .map(text -> "mem_" + HexFormat.of().formatHex(Digests.sha256(text), 0, ID_BYTES));
    }
}
