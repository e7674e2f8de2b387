package dev.memoir.server.transfer;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.transfer.PlanExport;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.transfer.Section;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import dev.memoir.server.transfer.values.DateOrder;
import dev.memoir.server.transfer.values.ImportedTimes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping("/v1/memory")
class TransferController {
    record AgentQuery(@Nullable String agentId, @Nullable String userId) {}

    record DateQuery(@Nullable DateOrder dateOrder) {}

    private final JsonMapper json;

    TransferController(JsonMapper json) {
        // The mix-in lends MemoryView the @JsonInclude of ExportLine, so that a memory's line leaves out nulls too.
        this.json = json.rebuild().addMixIn(MemoryView.class, ExportLine.class).build();
    }

    /** A failure midway leaves out the closing line, so that a partial export cannot pass for a complete one. */
    @GetMapping("/export")
    void export(Exchange exchange, @QueryString AgentQuery query, HttpServletResponse response) throws IOException {
        exchange.reservation().takeStream();
        Instant moment = exchange.fixMoment();
        PlanExport.Plan plan = exchange.ask(new PlanExport(exchange.caller(), query.agentId(), moment, query.userId()));
        response.setContentType(MediaType.APPLICATION_NDJSON_VALUE);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=memoir-export.jsonl");
        response.setHeader("Memoir-Estimated-Items", Long.toString(plan.items()));
        OutputStream out = response.getOutputStream();
        write(new ExportLine.Start(ExportLine.Kind.EXPORT, ExportLine.Start.VERSION, plan.moment()), out);
        int items = 0;
        for (Section section : plan.sections()) {
            ScanExport.Cursor cursor = null;
            do {
                Written written = writeBatch(exchange, new ScanExport(exchange.caller(), plan, section, cursor), out);
                exchange.reservation().releaseRows(0);
                items += written.items();
                cursor = written.next();
            } while (cursor != null);
        }

        write(new ExportLine.End(ExportLine.Kind.END, items), out);
    }

    @PostMapping("/import")
    ResponseEntity<ImportReport.Report> importFile(
            Exchange exchange,
            @QueryString LineSource.Defaults defaults,
            @QueryString DateQuery dates,
            HttpServletRequest request)
            throws IOException {
        exchange.caller().require(Scope.WRITE);
        exchange.caller().agentMeant(defaults.agentId());
        exchange.caller().userMeant(defaults.userId());
        exchange.reservation().takeStream();
        InputStream body = request.getInputStream();
        ResponseEntity<ImportReport.Report> report = new Importer(
                        exchange, defaults, new ImportedTimes(dates.dateOrder()), request.getContentType())
                .run(body);
        exchange.reservation().holdBody(0);
        try {
            // Reads the rest of the upload, since most clients read no reply until they have sent everything.
            body.transferTo(OutputStream.nullOutputStream());
        } catch (IOException cutOff) {
            LoggerFactory.getLogger(TransferController.class).debug("The rest of an import did not arrive");
        }
        return report;
    }

    private record Written(int items, ScanExport.@Nullable Cursor next) {}

    /** A method of its own, so that the batch is garbage by the time that the next one waits for room. */
    private Written writeBatch(Exchange exchange, ScanExport query, OutputStream out) throws IOException {
        ScanExport.Batch batch = exchange.ask(query);
        List<Record> items = batch.items();
        for (Record item : items) {
            write(ItemLine.of(query.section(), item), out);
        }
        return new Written(items.size(), batch.next());
    }

    private void write(ExportLine line, OutputStream out) throws IOException {
        out.write(json.writeValueAsBytes(line));
        out.write('\n');
    }
}
