package dev.memoir.client.admin;

import java.util.List;

/** Where the read stores differ from a replay of the log. */
public record Verification(boolean consistent, long logPosition, List<Store> stores, List<Difference> differences) {

    /** The counts for one read store. */
    public record Store(String name, long rows, long missing, long unexpected, long different) {}

    /** One row. {@code kind} is {@code missing}, {@code unexpected} or {@code different}. */
    public record Difference(String store, String tenant, String key, String kind, List<String> parts) {}
}
