package dev.memoir.server.memory;

import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a PATCH. A field that is left out keeps its value, and a null clears an optional one. */
public record MemoryChanges(
        @AtMost(Limits.CONTENT_BYTES) @Nullable Change<String> content,
        @Nullable Change<String> collectionId,
        @Nullable Change<MemoryType> type,
        @Nullable Change<Tier> tier,
        @Nullable Change<Double> confidence,
        @Nullable Change<Boolean> pinned,
        @AtMost(Limits.TAGS) @Nullable Change<List<String>> tags,
        @AtMost(Limits.METADATA_BYTES) @Nullable Change<JsonText> metadata,
        @Nullable Change<String> userId,
        @Nullable Change<String> conversationId,
        @Nullable Change<String> speaker,
        @Nullable Change<WrittenTime> occurredAt,
        @Nullable Change<Instant> expiresAt,
        @Nullable Change<Role> role,
        @Nullable Change<String> key) {

    public MemoryPatch patch() {
        WrittenTime occurred = Patches.required("occurredAt", occurredAt);
        return new MemoryPatch(
                Patches.required("content", content),
                collectionId,
                Patches.required("type", type),
                Patches.required("tier", tier),
                Patches.required("confidence", confidence),
                Patches.required("pinned", pinned),
                Patches.orEmpty(tags, List.of()),
                Patches.orEmpty(metadata, JsonText.EMPTY_OBJECT),
                userId,
                conversationId,
                speaker,
                WrittenTime.instantOf(occurred),
                expiresAt,
                role,
                key,
                WrittenTime.offsetOf(occurred));
    }
}
