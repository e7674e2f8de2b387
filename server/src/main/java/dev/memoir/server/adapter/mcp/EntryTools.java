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
import dev.memoir.server.keyvalue.EntryPageQuery;
import dev.memoir.server.keyvalue.EntryScan;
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

    /** A result is sent both as text and as structured content. */
    private static final long COPIES = 2;

    record Get(
            @Nullable String key,
            @Nullable String agentId,
            @Nullable Integer maxTokens,
            @Nullable Integer limit,
            @Nullable Instant after) {}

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
     * @param next where the next page begins
     */
    record Entries(
            Map<String, JsonText> entries,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int omitted,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> omittedKeys,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Instant next) {}

    /** Keeps the entries that fit a budget. */
    private static final class Shown {

        private final ResultBudget forValues;
        private final ResultBudget forKeys;
        private final Map<String, JsonText> entries = new LinkedHashMap<>();
        private final List<String> omittedKeys = new ArrayList<>();
        private int omitted;

        Shown(@Nullable Integer maxTokens) {
            this.forValues = new ResultBudget(maxTokens);
            this.forKeys = new ResultBudget(maxTokens);
        }

        /** Returns how many characters it has kept. */
        int offer(String key, JsonText value) {
            int characters = key.length() + value.text().length();
            if (forValues.take(characters + PUNCTUATION)) {
                entries.put(key, value);
                return characters;
            }
            omitted++;
            if (forKeys.take(key.length() + PUNCTUATION)) {
                omittedKeys.add(key);
                return key.length();
            }
            return 0;
        }

        Entries result(@Nullable Instant next) {
            return new Entries(entries, omitted, omittedKeys, next);
        }
    }

    private EntryTools() {}

    static Record get(ToolCall call) {
        Get get = call.arguments(Get.class);
        String agent = agentMeant(call, get.agentId());
        if (get.key() != null) {
            return Entry.of(call.exchange().ask(new GetEntry(call.caller(), agent, get.key(), null)));
        }
        Shown shown = new Shown(get.maxTokens());
        EntryPageQuery paging = new EntryPageQuery(get.limit(), get.after(), null);
        try {
            ListEntries.Page page = paging.read(call.exchange(), agent, null);
            if (paging.isAnsweredBy(page)) {
                page.entries().merged().forEach(shown::offer);
                return shown.result(page.next());
            }
            EntryScan scan = new EntryScan(call.exchange(), agent, null);
            scan.forEach(entry -> scan.keep(COPIES * shown.offer(entry.key(), entry.value())));
        } catch (Refusal.NotFound noAgent) {
            if (get.agentId() != null) {
                throw noAgent;
            }
        }
        return shown.result(null);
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
