package dev.memoir.server.extraction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.ExtractionTicket;
import dev.memoir.api.extraction.ExtractionView;
import dev.memoir.api.extraction.GetExtraction;
import dev.memoir.api.extraction.ListExtractions;
import dev.memoir.api.extraction.RequestExtraction;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(ExtractionController.PATH)
class ExtractionController {

    static final String PATH = "/v1/memory/extractions";

    record NewExtraction(
            @Nullable String agentId,
            @Nullable String userId,
            @Nullable String conversationId,
            @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String instructions) {}

    record Filter(
            @Nullable List<JobStatus> status,
            @Nullable Boolean warned,
            @Nullable String agentId,
            @Nullable String userId) {}

    @PostMapping
    ResponseEntity<ExtractionTicket> request(Exchange exchange, @RequestBody NewExtraction body) {
        ExtractionRequest request =
                new ExtractionRequest(body.agentId(), body.userId(), body.conversationId(), body.instructions());
        ExtractionTicket job = exchange.write(new RequestExtraction(exchange.caller(), request));
        return ResponseEntity.accepted()
                .location(URI.create(PATH + "/" + job.id()))
                .body(job);
    }

    @GetMapping
    ListExtractions.Page list(Exchange exchange, @QueryString Filter filter, @QueryString PageQuery page) {
        Set<JobStatus> statuses = Set.copyOf(requireNonNullElse(filter.status(), List.of()));
        return exchange.ask(new ListExtractions(
                exchange.caller(), statuses, filter.warned(), filter.agentId(), filter.userId(), page.paging()));
    }

    /** Whoever sees a job completed can then recall its facts. Vectors arrive in order, so the last few tell. */
    @GetMapping("/{id}")
    ExtractionView get(Exchange exchange, @PathVariable String id) {
        ExtractionView job = exchange.ask(new GetExtraction(exchange.caller(), id));
        if (job.status() == JobStatus.COMPLETED) {
            exchange.awaitVisible(Stream.of(job.created(), job.reinforced())
                    .flatMap(ids -> ids.stream().skip(Math.max(0, ids.size() - Limits.BATCH)))
                    .toList());
        }
        return job;
    }
}
