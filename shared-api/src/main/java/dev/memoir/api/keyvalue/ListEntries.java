package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Paging;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lists a page of entries in the order of their last writes. A page of large values is shorter than its limit.
 *
 * @param agentId null for all the agents that the caller sees, whose keys may then repeat
 * @param asOf null for the present
 * @param after leaves out the entries that were last written at or before this time. No two writes have the same time
 */
public record ListEntries(
        Caller caller,
        @Nullable String agentId,
        @Nullable Instant asOf,
        @Nullable Instant after,
        Paging paging) implements Query<ListEntries.Page> {

    /** @param remaining how many entries follow these */
    public record Page(Entries entries, long remaining) {

        /** The {@code after} of the next page, or null if this is the last. */
        public @Nullable Instant next() {
            return remaining == 0 ? null : entries.lastUpdated().orElseThrow();
        }
    }

    public record Entries(List<EntryView> items) {

        /** Each key's newest value. */
        public Map<String, JsonText> merged() {
            Map<String, JsonText> values = new LinkedHashMap<>();
            items.forEach(entry -> values.put(entry.key(), entry.value()));
            return values;
        }

        public Optional<Instant> lastUpdated() {
            return items.stream().map(EntryView::updatedAt).max(Comparator.naturalOrder());
        }
    }

    public ListEntries {
        Check.time("after", after);
    }
}
