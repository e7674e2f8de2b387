package dev.memoir.api.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists collections, newest first. A key that is bound to an agent counts that agent's memories alone. */
public record ListCollections(Caller caller, Paging paging) implements Query<ListCollections.Page> {

    public record Page(List<CollectionView> items, long total, boolean hasMore) {}
}
