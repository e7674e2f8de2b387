package dev.memoir.server.adapter.mem0;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * What a search and a list both take.
 *
 * @param fields is ignored, since a reply with more fields serves as well
 * @param latestOnly always holds, since a superseded memory is archived
 */
@JsonNaming(SnakeCaseStrategy.class)
record Selection(
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText filters,
        @JsonUnwrapped EntityIds ids,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText categories,
        @Nullable TextOrNumber startDate,
        @Nullable TextOrNumber endDate,
        @Nullable Integer topK,
        @Nullable Integer limit,
        @Nullable List<String> fields,
        @Nullable Boolean latestOnly,
        @Nullable Boolean showExpired,
        @JsonUnwrapped ClientFields client) {

    /** mem0 has no tiers, so a memory must not drop out because it has cooled. */
    private static final Set<Tier> UNARCHIVED = Set.of(Tier.HOT, Tier.WARM, Tier.COLD);

    /** A list shows facts and what was stored, and no messages. */
    static MemoryFilter listed(Condition condition) {
        return MemoryFilter.NONE
                .withCondition(condition)
                .withOrigins(Set.of(Origin.STORED, Origin.EXTRACTED, Origin.SUMMARY));
    }

    MemoryFilter searched(Caller caller) {
        return MemoryFilter.NONE.withCondition(condition(caller)).withTiers(UNARCHIVED);
    }

    Condition condition(Caller caller) {
        if (Boolean.TRUE.equals(showExpired)) {
            throw Mem0ErrorShape.notServed("show_expired");
        }
        FilterReader reader = new FilterReader()
                .ids(ids)
                .filters(filters == null ? null : filters.text())
                .field("metadata", metadata)
                .field("categories", categories);
        if (!reader.isScoped() && !caller.bound()) {
            throw EntityIds.noneGiven();
        }
        List<Condition> parts = new ArrayList<>(reader.condition().parts());
        if (startDate != null) {
            parts.add(Mem0Time.parse("start_date", startDate.text()).compared(Condition.Field.OCCURRED, "gte"));
        }
        if (endDate != null) {
            parts.add(Mem0Time.parse("end_date", endDate.text()).compared(Condition.Field.OCCURRED, "lte"));
        }
        return Condition.all(parts);
    }

    /** Older clients say {@code limit} for {@code top_k}. */
    @Nullable
    Integer most(int allowed) {
        Integer most = topK == null ? limit : topK;
        if (most != null) {
            Check.between("top_k", most, 1, allowed);
        }
        return most;
    }
}
