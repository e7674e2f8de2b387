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
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tools for key-value entries. */
final class EntryTools {
    /** The agent that is used when the call names none and the API key is bound to none. */
    private static final String DEFAULT_AGENT = "default";

    record Get(@Nullable String key, @Nullable String agentId) {}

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

    record Entries(Map<String, JsonText> entries) {}

    private EntryTools() {}

    static Record get(ToolCall call) {
        Get get = call.arguments(Get.class);
        String agent = agentMeant(call, get.agentId());
        if (get.key() != null) {
            return Entry.of(call.exchange().ask(new GetEntry(call.caller(), agent, get.key(), null)));
        }
        try {
            return new Entries(call.exchange()
                    .ask(new ListEntries(call.caller(), agent, null))
                    .merged());
        } catch (Refusal.NotFound noAgent) {
            if (get.agentId() != null) {
                throw noAgent;
            }
            return new Entries(Map.of());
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
