package dev.memoir.server.audit;

import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.GetEntryHistory;
import dev.memoir.api.audit.GetHistory;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class HistoryController {
    @GetMapping("/v1/memory/memories/{id}/history")
    AuditPage ofMemory(Exchange exchange, @PathVariable String id, @QueryString LogRangeQuery page) {
        return exchange.ask(new GetHistory(exchange.caller(), GetHistory.Subject.MEMORY, id, page.range()));
    }

    @GetMapping("/v1/memory/agents/{id}/history")
    AuditPage ofAgent(Exchange exchange, @PathVariable String id, @QueryString LogRangeQuery page) {
        return exchange.ask(new GetHistory(exchange.caller(), GetHistory.Subject.AGENT, id, page.range()));
    }

    @GetMapping("/v1/memory/collections/{id}/history")
    AuditPage ofCollection(Exchange exchange, @PathVariable String id, @QueryString LogRangeQuery page) {
        return exchange.ask(new GetHistory(exchange.caller(), GetHistory.Subject.COLLECTION, id, page.range()));
    }

    @GetMapping("/agents/{id}/memory/{key}/history")
    AuditPage ofEntry(
            Exchange exchange, @PathVariable String id, @PathVariable String key, @QueryString LogRangeQuery page) {
        return exchange.ask(new GetEntryHistory(exchange.caller(), id, key, page.range()));
    }
}
