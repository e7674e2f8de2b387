package dev.memoir.server.keyvalue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.MergeEntries;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.http.AsOf;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping(BulkController.PATH)
class BulkController {

    static final String PATH = "/api/memory";

    record AgentQuery(@Nullable String agentId) {}

    record Contents(
            Map<String, JsonText> memory,
            @Nullable String agentId,
            int count,
            @Nullable Instant lastUpdated,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long remaining,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Instant next) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Saved(
            boolean success,
            String agentId,
            @Nullable String key,
            @Nullable Integer keysUpdated,
            Instant saved) {}

    private final JsonMapper json;

    BulkController(JsonMapper json) {
        this.json = json;
    }

    /** Returns null once it has streamed a whole list that is longer than a page. */
    @GetMapping
    @Nullable
    Contents read(
            Exchange exchange,
            @QueryString AgentQuery query,
            @QueryString AsOf when,
            @QueryString EntryPageQuery paging,
            HttpServletResponse response)
            throws IOException {
        String agentId = "all".equals(query.agentId()) ? null : query.agentId();
        Check.name("agentId", agentId);
        ListEntries.Page page = paging.read(exchange, agentId, when.asOf());
        if (paging.isAnsweredBy(page)) {
            Map<String, JsonText> memory = page.entries().merged();
            return new Contents(
                    memory,
                    agentId,
                    memory.size(),
                    page.entries().lastUpdated().orElse(null),
                    paging.remainingAfter(page),
                    page.next());
        }
        EntryScan scan = new EntryScan(exchange, agentId, when.asOf());
        StreamedObject.write(json, response, out -> {
            scan.writeMerged(out.writeName("memory"));
            out.writePOJOProperty("agentId", agentId)
                    .writeNumberProperty("count", scan.count())
                    .writePOJOProperty("lastUpdated", scan.lastUpdated());
        });
        return null;
    }

    @PostMapping
    Saved write(Exchange exchange, @RequestBody BulkWrite body) {
        MergeEntries command = body.command(exchange.caller());
        MergeEntries.Merged merged = exchange.write(command);
        return new Saved(true, command.agentId(), body.key(), body.key() == null ? merged.count() : null, merged.at());
    }
}
