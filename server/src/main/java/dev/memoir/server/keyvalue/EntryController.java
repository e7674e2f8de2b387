package dev.memoir.server.keyvalue;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.memoir.api.keyvalue.DeleteEntry;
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
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.http.AsOf;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping("/agents/{id}/memory")
class EntryController {

    record NewValue(
            @AtMost(KeyValue.VALUE_BYTES) @Nullable Change<JsonText> value,
            @Nullable String userId) {}

    @JsonTypeName("KeyValue")
    record Entry(
            String key,
            JsonText value,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String userId) {}

    record AgentEntries(
            @JsonProperty("agent_id") String agentId,
            Map<String, JsonText> entries,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long remaining,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Instant next) {}

    private final JsonMapper json;

    EntryController(JsonMapper json) {
        this.json = json;
    }

    /** Returns null once it has streamed a whole list that is longer than a page. */
    @GetMapping
    @Nullable
    AgentEntries list(
            Exchange exchange,
            @PathVariable String id,
            @QueryString AsOf when,
            @QueryString EntryPageQuery paging,
            HttpServletResponse response)
            throws IOException {
        ListEntries.Page page = paging.read(exchange, id, when.asOf());
        if (paging.isAnsweredBy(page)) {
            return new AgentEntries(id, page.entries().merged(), paging.remainingAfter(page), page.next());
        }
        EntryScan scan = new EntryScan(exchange, id, when.asOf());
        StreamedObject.write(
                json,
                response,
                out -> scan.writeMerged(out.writeStringProperty("agent_id", id).writeName("entries")));
        return null;
    }

    @GetMapping("/{key}")
    ResponseEntity<Entry> get(
            Exchange exchange, @PathVariable String id, @PathVariable String key, @QueryString AsOf when) {
        return reply(exchange.ask(new GetEntry(exchange.caller(), id, key, when.asOf())));
    }

    @PutMapping("/{key}")
    ResponseEntity<Entry> put(
            Exchange exchange, @PathVariable String id, @PathVariable String key, @RequestBody NewValue body) {
        JsonText value = requireNonNullElse(Check.present("value", body.value()).value(), JsonText.NULL);
        return reply(exchange.write(new PutEntry(
                exchange.caller(),
                id,
                Ids.agent(),
                EntryDraft.of(key, value).about(body.userId()),
                precondition(exchange))));
    }

    @DeleteMapping("/{key}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(Exchange exchange, @PathVariable String id, @PathVariable String key) {
        exchange.write(new DeleteEntry(exchange.caller(), id, key, exchange.expected()));
    }

    private static Precondition precondition(Exchange exchange) {
        boolean matching = exchange.header(HttpHeaders.IF_MATCH) != null;
        String noneMatch = exchange.header(HttpHeaders.IF_NONE_MATCH);
        if (noneMatch == null) {
            return matching ? Precondition.present(exchange.expected()) : Precondition.NONE;
        }
        if (matching || !noneMatch.equals("*")) {
            throw new Refusal.Invalid(HttpHeaders.IF_NONE_MATCH, "A PUT takes either If-Match or 'If-None-Match: *'");
        }
        return Precondition.ABSENT;
    }

    private static ResponseEntity<Entry> reply(EntryView entry) {
        return Replies.versioned(new Entry(entry.key(), entry.value(), entry.userId()), entry.version());
    }
}
