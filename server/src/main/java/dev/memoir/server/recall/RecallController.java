package dev.memoir.server.recall;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.recall.SearchMemories;
import dev.memoir.api.value.Check;
import dev.memoir.server.memory.FilterFields;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.input.QueryString;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/memory/memories")
class RecallController {

    record Hit(
            @JsonUnwrapped MemoryView memory,
            double similarity,
            double score,
            @JsonInclude(JsonInclude.Include.NON_NULL) Recollection.@Nullable Explanation explain,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String passage) {}

    record Recalled(
            List<Hit> memories,
            int total,
            long coldSkipped,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String context,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer omitted) {}

    record SearchText(@Nullable String q) {}

    record Found(List<MemoryView> memories, long total, boolean hasMore) {}

    @PostMapping("/recall")
    Recalled recall(Exchange exchange, @RequestBody RecallRequest body) {
        Recollection recollection = exchange.ask(body.recall(exchange.caller()));
        List<Hit> hits = recollection.hits().stream()
                .map(hit -> new Hit(hit.memory(), hit.similarity(), hit.score(), hit.explanation(), hit.passage()))
                .toList();
        return new Recalled(
                hits,
                hits.size(),
                recollection.coldSkipped(),
                recollection.context(),
                recollection.context() == null ? null : recollection.omitted());
    }

    @GetMapping("/search")
    Found search(
            Exchange exchange,
            @QueryString SearchText text,
            @QueryString FilterFields filters,
            @QueryString PageQuery page) {
        MemoryPage found = exchange.ask(
                new SearchMemories(exchange.caller(), Check.present("q", text.q()), filters.filter(), page.paging()));
        return new Found(found.items(), found.total(), found.hasMore());
    }
}
