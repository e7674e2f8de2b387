package dev.memoir.api.access;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists the keys that work, newest first. The vault answers, not a projection. */
public record ListKeys(Caller caller, Paging paging) implements Query<ListKeys.Page> {

    public record Page(List<KeyView> items, long total, boolean hasMore) {}
}
