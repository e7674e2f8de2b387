package dev.memoir.server.keyvalue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.MergeEntries;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.http.AsOf;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(BulkController.PATH)
class BulkController {

    static final String PATH = "/api/memory";

    record AgentQuery(@Nullable String agentId) {}

    record Contents(
            Map<String, JsonText> memory,
            @Nullable String agentId,
            int count,
            @Nullable Instant lastUpdated) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Saved(
            boolean success,
            String agentId,
            @Nullable String key,
            @Nullable Integer keysUpdated,
            Instant saved) {}

    @GetMapping
    Contents read(Exchange exchange, @QueryString AgentQuery query, @QueryString AsOf when) {
        String agentId = "all".equals(query.agentId()) ? null : query.agentId();
        Check.name("agentId", agentId);
        ListEntries.Entries entries = exchange.ask(new ListEntries(exchange.caller(), agentId, when.asOf()));
        Map<String, JsonText> memory = entries.merged();
        return new Contents(
                memory, agentId, memory.size(), entries.lastUpdated().orElse(null));
    }

    @PostMapping
    Saved write(Exchange exchange, @RequestBody BulkWrite body) {
        MergeEntries command = body.command(exchange.caller());
        MergeEntries.Merged merged = exchange.write(command);
        return new Saved(true, command.agentId(), body.key(), body.key() == null ? merged.count() : null, merged.at());
    }
}
