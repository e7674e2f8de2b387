package dev.memoir.server.adapter.mcp;

import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryPatchBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes a memory. A null clears a field only where it cannot be a client's way of leaving an option out. */
final class UpdateTool {

    private static final Set<String> CLEARABLE = Set.of("tags", "metadata", "expiresAt");
    private static final Set<String> NO_FIELDS = Set.of("id", "version");
    private static final JsonText NEVER = new JsonText("\"never\"");

    record Update(
            @Nullable String id,
            @Nullable Integer version,
            @AtMost(Limits.CONTENT_BYTES) @Nullable Change<String> content,
            @Nullable Change<MemoryType> type,
            @Nullable Change<Boolean> pinned,
            @AtMost(Limits.TAGS) @Nullable Change<List<String>> tags,
            @AtMost(Limits.METADATA_BYTES) @Nullable Change<JsonText> metadata,
            @Nullable Change<Instant> expiresAt) {

        MemoryPatch patch() {
            return MemoryPatchBuilder.builder()
                    .content(Patches.required("content", content))
                    .type(Patches.required("type", type))
                    .pinned(Patches.required("pinned", pinned))
                    .tags(Patches.orEmpty(tags, List.of()))
                    .metadata(Patches.orEmpty(metadata, JsonText.EMPTY_OBJECT))
                    .expiresAt(expiresAt)
                    .build();
        }
    }

    private UpdateTool() {}

    static MemoryResult update(ToolCall call) {
        Map<String, JsonText> arguments = call.members();
        if (!nullsClear(call, arguments)) {
            arguments
                    .entrySet()
                    .removeIf(each -> each.getValue().equals(JsonText.NULL)
                            && call.schema().path("properties").has(each.getKey()));
        }
        arguments.replace("expiresAt", NEVER, JsonText.NULL);
        Update update = ToolCall.read(arguments, Update.class);
        Expected expected = update.version() == null ? Expected.ANY : Expected.version(update.version());
        UpdateMemory command =
                new UpdateMemory(call.caller(), MemoryTools.requireId(update.id()), expected, update.patch());
        return MemoryResult.written(call.exchange().write(command, List::of), false);
    }

    /** A lone null clears, and so do several if the call has nothing else to change. */
    private static boolean nullsClear(ToolCall call, Map<String, JsonText> arguments) {
        List<String> nulls = arguments.entrySet().stream()
                .filter(each -> each.getValue().equals(JsonText.NULL))
                .map(Map.Entry::getKey)
                .toList();
        boolean changesMore =
                arguments.keySet().stream().anyMatch(name -> !NO_FIELDS.contains(name) && !nulls.contains(name));
        return !call.namesEveryArgument() && CLEARABLE.containsAll(nulls) && (nulls.size() == 1 || !changesMore);
    }
}
