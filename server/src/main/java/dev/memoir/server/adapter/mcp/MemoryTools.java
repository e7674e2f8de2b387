package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.GetHistory;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Paging;
import dev.memoir.common.port.EventLog;
import dev.memoir.server.erasure.Erasures;
import dev.memoir.server.recall.RecallRequest;
import dev.memoir.server.runtime.input.JsonCopy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The MCP tools for memories. They send the same commands and queries as the HTTP routes. */
final class MemoryTools {
    /** How many long values a history has room for. */
    private static final int LONG_VALUES = 8;

    record Forget(@Nullable String id, @Nullable Boolean erase) {}

    record History(
            @Nullable String id,
            @Nullable Integer limit,
            @Nullable Integer maxTokens) {}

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
            @Nullable JsonText previous,
            @Nullable Boolean shortened) {}

    record Revisions(List<Revision> changes, boolean hasMore) {}

    private MemoryTools() {}

    static Recalled recall(ToolCall call) {
        Map<String, JsonText> arguments = call.members();
        Stream.of("maxTokens", "limit").forEach(name -> arguments.remove(name, JsonText.NULL));
        if (!arguments.containsKey("maxTokens")) {
            arguments.put("maxTokens", new JsonText(Integer.toString(ResultBudget.DEFAULT_TOKENS)));
            arguments.putIfAbsent("limit", new JsonText(Integer.toString(RecallMemories.DEFAULT_LIMIT)));
        }
        RecallRequest request = ToolCall.read(arguments, RecallRequest.class);
        Recollection found = call.exchange().ask(request.recall(call.caller()));
        long room = new ResultBudget(request.maxTokens()).share(2 * found.hits().size());
        return new Recalled(
                found.hits().stream().map(hit -> MemoryResult.found(hit, room)).toList(),
                found.coldSkipped(),
                found.omitted());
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
        ErasureView erasure = Erasures.request(call.exchange(), target);
        return new Forgotten(id, false, erasure.id());
    }

    static Revisions history(ToolCall call) {
        History history = call.arguments(History.class);
        AuditPage page =
                newestChanges(call, requireId(history.id()), requireNonNullElse(history.limit(), Paging.DEFAULT_LIMIT));
        ResultBudget budget = new ResultBudget(history.maxTokens());
        List<Revision> changes = new ArrayList<>();
        for (AuditItem item : page.items()) {
            JsonText data = shortened(item.data(), budget.share(LONG_VALUES));
            JsonText previous = item.previous() == null ? null : shortened(item.previous(), budget.share(LONG_VALUES));
            if (!budget.take(data.text().length()
                            + (previous == null ? 0 : previous.text().length()))
                    && !changes.isEmpty()) {
                break;
            }
            boolean whole = data.equals(item.data()) && Objects.equals(previous, item.previous());
            changes.add(new Revision(item.type(), item.at(), item.actor(), data, previous, whole ? null : true));
        }
        return new Revisions(
                changes, page.hasMore() || changes.size() < page.items().size());
    }

    /** Gives only the start of each field that is too long, as text. */
    private static JsonText shortened(JsonText fields, long most) {
        Map<String, JsonText> members = JsonCopy.members(fields, Integer.MAX_VALUE);
        if (members.values().stream().allMatch(value -> value.text().length() <= most)) {
            return fields;
        }
        JsonMapper json = JsonMapper.shared();
        members.replaceAll((name, value) -> value.text().length() <= most
                ? value
                : new JsonText(json.writeValueAsString(
                        ResultBudget.start(json.readTree(value.text()).stringValue(value.text()), most))));
        return JsonCopy.object(members);
    }

    private static AuditPage newestChanges(ToolCall call, String id, int limit) {
        LogRange newest = new LogRange(EventLog.START, LogRange.END, true, limit);
        return call.exchange().ask(new GetHistory(call.caller(), GetHistory.Subject.MEMORY, id, newest));
    }

    static String requireId(@Nullable String id) {
        Check.name("id", id);
        return Check.present("id", id);
    }
}
