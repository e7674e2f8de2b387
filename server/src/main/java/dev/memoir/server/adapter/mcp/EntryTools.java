package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.GetEntry;
import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.AtMost;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tools for key-value entries. */
final class EntryTools {
    /** The agent that is used when the call names none and the API key is bound to none. */
    private static final String DEFAULT_AGENT = "default";

    private static final int PUNCTUATION = 4;

    record Get(
            @Nullable String key,
            @Nullable String agentId,
            @Nullable Integer maxTokens) {}

    record Put(
            @Nullable String key,
            @AtMost(KeyValue.VALUE_BYTES) @Nullable Change<JsonText> value,
            @Nullable String agentId,
            @Nullable String userId,
            @Nullable Integer version) {}

    record Entry(
            String key,
            JsonText value,
            long version,
            Instant updatedAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String userId) {
        static Entry of(EntryView entry) {
            return new Entry(entry.key(), entry.value(), entry.version(), entry.updatedAt(), entry.userId());
        }
    }

    /**
     * @param omitted how many entries had no room
     * @param omittedKeys the first of those
     */
    record Entries(
            Map<String, JsonText> entries,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int omitted,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> omittedKeys) {

        static Entries within(@Nullable Integer maxTokens, Map<String, JsonText> all) {
            ResultBudget forValues = new ResultBudget(maxTokens);
            ResultBudget forKeys = new ResultBudget(maxTokens);
            Map<String, JsonText> shown = new LinkedHashMap<>();
            List<String> omittedKeys = new ArrayList<>();
            all.forEach((key, value) -> {
                if (forValues.take(key.length() + value.text().length() + PUNCTUATION)) {
                    shown.put(key, value);
                } else if (forKeys.take(key.length() + PUNCTUATION)) {
                    omittedKeys.add(key);
                }
            });
            return new Entries(shown, all.size() - shown.size(), omittedKeys);
        }
    }

    private EntryTools() {}

    static Record get(ToolCall call) {
        Get get = call.arguments(Get.class);
        String agent = agentMeant(call, get.agentId());
        if (get.key() != null) {
            return Entry.of(call.exchange().ask(new GetEntry(call.caller(), agent, get.key(), null)));
        }
        try {
            return Entries.within(
                    get.maxTokens(),
                    call.exchange()
                            .ask(new ListEntries(call.caller(), agent, null))
                            .merged());
        } catch (Refusal.NotFound noAgent) {
            if (get.agentId() != null) {
                throw noAgent;
            }
            return Entries.within(get.maxTokens(), Map.of());
        }
    }

    static Entry set(ToolCall call) {
        Put put = call.arguments(Put.class);
        JsonText value = requireNonNullElse(Check.present("value", put.value()).value(), JsonText.NULL);
        return Entry.of(call.exchange()
                .write(new PutEntry(
                        call.caller(),
                        agentMeant(call, put.agentId()),
                        Ids.agent(),
                        EntryDraft.of(Check.present("key", put.key()), value).about(put.userId()),
                        put.version() == null
                                ? Precondition.NONE
                                : Precondition.present(Expected.version(put.version())))));
    }

    private static String agentMeant(ToolCall call, @Nullable String requested) {
        Check.name("agentId", requested);
        return requireNonNullElse(call.caller().agentMeant(requested), DEFAULT_AGENT);
    }
}
