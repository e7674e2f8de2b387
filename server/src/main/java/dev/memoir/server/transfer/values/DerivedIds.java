package dev.memoir.server.transfer.values;

import dev.memoir.api.value.Digests;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Ids for items that have none, which are the same in every import. */
public final class DerivedIds {
    private static final int BYTES = 12;

    private DerivedIds() {}

    public static String of(@Nullable String... parts) {
        return HexFormat.of().formatHex(Digests.sha256(String.join("\n", parts)), 0, BYTES);
    }
}
