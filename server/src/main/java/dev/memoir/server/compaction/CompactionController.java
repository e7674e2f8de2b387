package dev.memoir.server.compaction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.CompactCollection;
import dev.memoir.api.compaction.GetCompactionJob;
import dev.memoir.api.compaction.JobView;
import dev.memoir.api.compaction.ListCompactionJobs;
import dev.memoir.api.compaction.PreviewCompaction;
import dev.memoir.api.compaction.UndoCompaction;
import dev.memoir.api.value.Ids;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.input.QueryString;
import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/memory")
class CompactionController {

    record Options(@Nullable Boolean dryRun, CompactionConfig.@Nullable Strategy strategy) {}

    @PostMapping("/collections/{id}/compact")
    ResponseEntity<Record> compact(Exchange exchange, @PathVariable String id, @QueryString Options options) {
        if (requireNonNullElse(options.dryRun(), false)) {
            return ResponseEntity.ok(exchange.ask(new PreviewCompaction(exchange.caller(), id, options.strategy())));
        }
        CompactCollection.Ticket ticket =
                exchange.write(new CompactCollection(exchange.caller(), Ids.compactionJob(), id, options.strategy()));
        return ResponseEntity.accepted()
                .location(URI.create("/v1/memory/compaction-jobs/" + ticket.jobId()))
                .body(ticket);
    }

    @GetMapping("/collections/{id}/compaction-jobs")
    ListCompactionJobs.Page list(Exchange exchange, @PathVariable String id, @QueryString PageQuery page) {
        return exchange.ask(new ListCompactionJobs(exchange.caller(), id, page.paging()));
    }

    @GetMapping("/compaction-jobs/{id}")
    JobView get(Exchange exchange, @PathVariable String id) {
        return exchange.ask(new GetCompactionJob(exchange.caller(), id));
    }

    @PostMapping("/compaction-jobs/{id}/undo")
    @ResponseStatus(HttpStatus.ACCEPTED)
    JobView undo(Exchange exchange, @PathVariable String id) {
        exchange.write(new UndoCompaction(exchange.caller(), id));
        return get(exchange, id);
    }
}
