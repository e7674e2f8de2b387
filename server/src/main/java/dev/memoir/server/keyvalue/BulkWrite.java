package dev.memoir.server.keyvalue;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.MergeEntries;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.JsonCopy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** With a {@code key}, {@code memory} is that key's value. Without one, it is an object of keys and values. */
record BulkWrite(
        @Nullable String agentId,
        @Nullable String key,
        @AtMost(BulkWrite.MEMORY_BYTES) @Nullable Change<JsonText> memory,
        @Nullable String userId) {

    private static final int VALUE_BYTES = 100 * Limits.KB;

    /** Fits the most keys allowed, each with the largest value and the longest, fully escaped name. */
    static final int MEMORY_BYTES = MergeEntries.MAX_KEYS * (VALUE_BYTES + 7 * Limits.KB);

    static final String TOO_LARGE = "value too large (max 100 KB)";

    MergeEntries command(Caller caller) {
        String agent = caller.agentMeant(agentId == null || agentId.isEmpty() ? null : agentId);
        if (agent == null) {
            throw new Refusal.Invalid("agentId", "agentId required");
        }
        List<EntryDraft> drafts = new ArrayList<>();
        pairs().forEach((name, value) -> {
            Check.text("memory", value.text(), VALUE_BYTES);
            drafts.add(EntryDraft.of(name, value).about(userId));
        });
        return new MergeEntries(caller, agent, drafts);
    }

    private Map<String, JsonText> pairs() {
        if (memory != null && key != null) {
            return Map.of(key, requireNonNullElse(memory.value(), JsonText.NULL));
        }
        JsonText object = Change.valueOf(memory);
        if (object == null) {
            throw new Refusal.Invalid("memory", "memory data required");
        }
        if (!object.isObject()) {
            throw new Refusal.Invalid("memory", "memory must be an object of keys and values, unless key is given");
        }
        // One past the limit is enough for the command to refuse.
        return JsonCopy.members(object, MergeEntries.MAX_KEYS + 1);
    }
}
