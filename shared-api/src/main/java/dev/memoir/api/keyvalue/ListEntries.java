package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.JsonText;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lists entries in the order of their last writes.
 *
 * @param agentId null for all the agents that the caller sees, whose keys may then repeat
 * @param asOf null for the present
 */
public record ListEntries(
        Caller caller, @Nullable String agentId, @Nullable Instant asOf) implements Query<ListEntries.Entries> {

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
}
