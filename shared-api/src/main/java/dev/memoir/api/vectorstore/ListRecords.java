package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Paging;
import java.util.List;

/** Lists a store's records, oldest first. A record that is replaced keeps its place. */
public record ListRecords(Caller caller, StoreName store, Paging paging) implements Query<ListRecords.Page> {

    public record Page(List<RecordView> items, long total) {}
}
