package dev.memoir.server.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The filters of a list, a search or a recall, as they are sent. */
public record FilterFields(
        @Nullable String agentId,
        @Nullable String collectionId,
        @Nullable MemoryType type,
        @Nullable String userId,
        @Nullable String conversationId,
        @AtMost(Limits.TAGS) @Nullable List<String> tags,
        @Nullable List<Tier> tier,
        @Nullable List<Tier> tiers,
        @Nullable WrittenTime from,
        @Nullable WrittenTime to,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable Instant asOf,
        @Nullable List<Origin> origin,
        @Nullable Role role,
        @Nullable String key,
        @Nullable String speaker,
        @Nullable Boolean pinned,
        @Nullable String supersededBy) {

    public MemoryFilter filter() {
        return filterWith(requireNonNullElse(tier, List.of()));
    }

    /** The filter, with these tiers in place of those in {@code tier}. */
    public MemoryFilter filterWith(List<Tier> moreTiers) {
        Set<Tier> anyOf = EnumSet.noneOf(Tier.class);
        anyOf.addAll(moreTiers);
        anyOf.addAll(requireNonNullElse(tiers, List.of()));
        return new MemoryFilter(
                agentId,
                collectionId,
                type,
                userId,
                conversationId,
                requireNonNullElse(tags, List.of()),
                anyOf,
                WrittenTime.instantOf(from),
                end(),
                metadata,
                asOf,
                Set.copyOf(requireNonNullElse(origin, List.of())),
                role,
                key,
                speaker,
                pinned,
                supersededBy,
                null);
    }

    /** One bare date as both bounds means that whole day. */
    private @Nullable Instant end() {
        if (to == null || !to.bareDate() || !to.equals(from)) {
            return WrittenTime.instantOf(to);
        }
        Instant nextDay = to.instant().plus(1, ChronoUnit.DAYS);
        return nextDay.isAfter(Check.LATEST) ? null : nextDay;
    }
}
