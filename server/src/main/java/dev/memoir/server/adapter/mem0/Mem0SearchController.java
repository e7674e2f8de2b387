package dev.memoir.server.adapter.mem0;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** Searches and lists. */
@RestController
@RequestMapping("/mem0")
class Mem0SearchController {

    /** @param keywordSearch always holds, since recall ranks by keywords too */
    @JsonNaming(SnakeCaseStrategy.class)
    record Search(
            @AtMost(Limits.QUERY_BYTES) @Nullable String query,
            @Nullable Double threshold,
            @Nullable Boolean rerank,
            @Nullable Boolean keywordSearch,
            @Nullable Boolean filterMemories,
            @Nullable TextOrNumber referenceDate,
            @JsonUnwrapped Selection selection) {}

    record Listing(
            @JsonUnwrapped Selection selection,
            @JsonUnwrapped Mem0Page.Wanted page) {}

    @PostMapping("/v3/memories/search/")
    ClientFields.Results search(Exchange exchange, @RequestBody Search body) {
        return new ClientFields.Results(hits(exchange, body));
    }

    @PostMapping({"/v1/memories/search/", "/v2/memories/search/"})
    Object searchForOlderClients(Exchange exchange, @RequestBody Search body) {
        return body.selection().client().inOutputFormat(hits(exchange, body));
    }

    @PostMapping("/v3/memories/")
    Mem0Page<Mem0Memory> list(Exchange exchange, @RequestBody Listing body, @QueryString Mem0Page.Wanted page) {
        Paging paging = page.or(body.page())
                .or(new Mem0Page.Wanted(null, body.selection().most(Limits.PAGE)))
                .paging();
        MemoryPage found = exchange.ask(new ListMemories(
                exchange.caller(), Selection.listed(body.selection().condition(exchange.caller())), paging));
        return Mem0Page.of(found.items().stream().map(Mem0Memory::of).toList(), found.total(), paging);
    }

    /** Without a page, it answers with all of them. */
    @PostMapping("/v2/memories/")
    Object listForOlderClients(Exchange exchange, @RequestBody Listing body, @QueryString Mem0Page.Wanted page) {
        Selection selection = body.selection();
        if (page.or(body.page()).isGiven()) {
            return list(exchange, body, page);
        }
        return selection
                .client()
                .inOutputFormat(
                        selection.most(Limits.PAGE) != null
                                ? list(exchange, body, page).results()
                                : UnpagedList.memories(
                                                exchange, Selection.listed(selection.condition(exchange.caller())))
                                        .stream()
                                        .map(Mem0Memory::of)
                                        .toList());
    }

    @GetMapping("/v1/memories/")
    Object listByQueryString(Exchange exchange, @QueryString Listing query) {
        return listForOlderClients(exchange, query, query.page());
    }

    private static List<Mem0Memory> hits(Exchange exchange, Search search) {
        if (search.referenceDate() != null) {
            throw Mem0ErrorShape.notServed("reference_date");
        }
        if (Boolean.TRUE.equals(search.filterMemories())) {
            throw Mem0ErrorShape.notServed("filter_memories");
        }
        RecallMemories recall = new RecallMemories(
                exchange.caller(),
                Check.present("query", search.query()),
                search.selection().searched(exchange.caller()),
                requireNonNullElse(search.selection().most(Limits.RECALL), RecallMemories.DEFAULT_LIMIT),
                search.threshold(),
                null,
                false,
                Boolean.TRUE.equals(search.rerank()),
                true);
        return Mem0Memory.scored(exchange.ask(recall).hits());
    }
}
