package dev.memoir.api.status;

import java.util.List;

/**
 * How the read stores compare with a replay of the log. It holds nothing that a user wrote.
 *
 * @param logPosition up to which the log was replayed, at least
 * @param differences the first few of each store
 */
public record Verification(boolean consistent, long logPosition, List<Store> stores, List<Difference> differences) {
    /** @param rows how many the replay made */
    public record Store(String name, long rows, long missing, long unexpected, long different) {}

    /**
     * @param key the row's key, which contains the stream of the thing that the row shows
     * @param parts for a row that differs, which parts of it do
     */
    public record Difference(String store, String tenant, String key, Kind kind, List<String> parts) {}

    public enum Kind {
        /** The replay has the row, and the store does not. */
        MISSING,
        /** The store has a row that the replay does not. */
        UNEXPECTED,
        DIFFERENT
    }
}
