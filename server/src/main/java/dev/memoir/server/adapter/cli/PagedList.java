package dev.memoir.server.adapter.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The start of a list on the server, or all of it, gathered from as many pages as it takes. */
record PagedList(List<JsonValue> items, long total, boolean hasMore) {
    /** The server bounds a reply's size, and a memory may hold 256 KB. */
    private static final int PAGE_SIZE = 100;

    static PagedList readAll(ApiClient server, String path, JsonValue filters) {
        return read(server, path, filters, Integer.MAX_VALUE);
    }

    static PagedList read(ApiClient server, String path, JsonValue filters, int limit) {
        List<JsonValue> items = new ArrayList<>();
        while (true) {
            int size = Math.min(PAGE_SIZE, limit - items.size());
            JsonValue page = server.get(path + ApiClient.queryOf(filters.with("limit", size, "offset", items.size())));
            List<JsonValue> more = page.get("items").items();
            items.addAll(more);
            boolean hasMore = page.get("hasMore").isTrue();
            if (!hasMore || more.isEmpty() || items.size() >= limit) {
                return new PagedList(items, page.get("total").number(), hasMore);
            }
        }
    }

    /**
     * Prints the list as one page of JSON, or as a table.
     *
     * @param noun what one item is called
     */
    void show(ClientOptions output, String noun, Function<List<JsonValue>, TextTable> tabulate) {
        output.show(JsonValue.object("items", items, "total", total, "hasMore", hasMore), () -> {
            if (items.isEmpty()) {
                Terminal.printNote("No " + noun + " was found.");
            } else {
                tabulate.apply(items).print();
            }
            if (hasMore) {
                Terminal.printNote("Shown: " + items.size() + " of " + total + ". Add --all for the rest.");
            }
        });
    }
}
