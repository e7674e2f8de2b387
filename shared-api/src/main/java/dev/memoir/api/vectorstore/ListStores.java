package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/**
 * Lists a namespace's stores, oldest first.
 *
 * @param nameContains what a name must contain, in any case; empty for every store
 */
public record ListStores(Caller caller, String namespace, String nameContains, Paging paging)
        implements Query<ListStores.Page> {

    public record Page(List<StoreView> items, long total, boolean hasMore) {}
}
