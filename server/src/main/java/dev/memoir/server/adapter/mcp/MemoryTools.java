package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.GetHistory;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.RequestErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryPatchBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.common.port.EventLog;
import dev.memoir.server.memory.NewMemory;
import dev.memoir.server.recall.RecallRequest;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The MCP tools for memories. They send the same commands and queries as the HTTP routes. */
final class MemoryTools {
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

    record Forget(@Nullable String id, @Nullable Boolean erase) {}

    record History(@Nullable String id, @Nullable Integer limit) {}

    record Recalled(
            List<MemoryResult> memories,
            long coldSkipped,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int omitted) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Forgotten(
            String id, boolean restorable, @Nullable String erasureId) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Revision(
            String type,
            Instant at,
            String actor,
            JsonText data,
            @Nullable JsonText previous) {}

    record Revisions(List<Revision> changes, boolean hasMore) {}

    private MemoryTools() {}

    static MemoryResult remember(ToolCall call) {
        StoreMemory command =
                new StoreMemory(call.caller(), call.arguments(NewMemory.class).draft());
        return MemoryResult.of(call.exchange().write(command, List::of));
    }

    static Recalled recall(ToolCall call) {
        Recollection found =
                call.exchange().ask(call.arguments(RecallRequest.class).recall(call.caller()));
        return new Recalled(found.hits().stream().map(MemoryResult::of).toList(), found.coldSkipped(), found.omitted());
    }

    static MemoryResult update(ToolCall call) {
        Update update = call.arguments(Update.class);
        Expected expected = update.version() == null ? Expected.ANY : Expected.version(update.version());
        UpdateMemory command = new UpdateMemory(call.caller(), requireId(update.id()), expected, update.patch());
        return MemoryResult.of(call.exchange().write(command, List::of));
    }

    static Forgotten forget(ToolCall call) {
        Forget forget = call.arguments(Forget.class);
        String id = requireId(forget.id());
        if (!Boolean.TRUE.equals(forget.erase())) {
            call.exchange().write(new DeleteMemory(call.caller(), id, Expected.ANY));
            return new Forgotten(id, true, null);
        }
        // An erasure ignores unknown ids. This query fails on one, so a mistyped id is not reported as erased.
        newestChanges(call, id, 1);
        Target target = new Target(List.of(id), null, null);
        ErasureView erasure = call.exchange().write(new RequestErasure(call.caller(), Ids.erasure(), target));
        return new Forgotten(id, false, erasure.id());
    }

    static Revisions history(ToolCall call) {
        History history = call.arguments(History.class);
        AuditPage page =
                newestChanges(call, requireId(history.id()), requireNonNullElse(history.limit(), Paging.DEFAULT_LIMIT));
        return new Revisions(
                page.items().stream()
                        .map(item -> new Revision(item.type(), item.at(), item.actor(), item.data(), item.previous()))
                        .toList(),
                page.hasMore());
    }

    private static AuditPage newestChanges(ToolCall call, String id, int limit) {
        LogRange newest = new LogRange(EventLog.START, LogRange.END, true, limit);
        return call.exchange().ask(new GetHistory(call.caller(), GetHistory.Subject.MEMORY, id, newest));
    }

    private static String requireId(@Nullable String id) {
        Check.name("id", id);
        return Check.present("id", id);
    }
}
