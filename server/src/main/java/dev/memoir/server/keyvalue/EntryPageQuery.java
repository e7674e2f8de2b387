package dev.memoir.server.keyvalue;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.server.runtime.http.Exchange;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Which page of a list of entries is wanted. Without any of these, the reply has the whole list. */
public record EntryPageQuery(
        @Nullable Integer limit,
        @Nullable Instant after,
        @Nullable Integer offset) {

    private boolean asksForPage() {
        return limit != null || after != null || offset != null;
    }

    /** Whether the page that was read is the whole reply, so that nothing has to be streamed. */
    public boolean isAnsweredBy(ListEntries.Page page) {
        return asksForPage() || page.remaining() == 0;
    }

    /** Reads that page, or the first of the whole list. */
    public ListEntries.Page read(Exchange exchange, @Nullable String agentId, @Nullable Instant asOf) {
        Paging paging = new Paging(requireNonNullElse(limit, Limits.PAGE), requireNonNullElse(offset, 0));
        return exchange.ask(new ListEntries(exchange.caller(), agentId, asOf, after, paging));
    }

    /** Null unless a page was asked for, since the reply with the whole list has no such field. */
    public @Nullable Long remainingAfter(ListEntries.Page page) {
        return asksForPage() ? page.remaining() : null;
    }
}
