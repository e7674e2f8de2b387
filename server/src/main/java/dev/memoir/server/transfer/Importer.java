package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.server.runtime.error.Problem;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.transfer.files.FileRow;
import dev.memoir.server.transfer.files.FileRows;
import dev.memoir.server.transfer.files.UnreadableFileException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Imports one file. A bad item is reported and skipped, and the others are stored. */
final class Importer {
    private final Exchange exchange;
    private final LineSource.Defaults defaults;
    private final @Nullable String idempotencyKey;
    private final ImportReport report = new ImportReport();
    private final ImportBatches batches;
    private long line;
    private long item;
    private boolean expectsEndLine;

    Importer(Exchange exchange, LineSource.Defaults defaults) {
        this.exchange = exchange;
        this.defaults = defaults;
        this.idempotencyKey = exchange.header("Idempotency-Key");
        this.batches = new ImportBatches(exchange, report);
        Check.name("Idempotency-Key", idempotencyKey);
    }

    ResponseEntity<ImportReport.Report> run(Supplier<FileRows> file) {
        List<String> notes = List.of();
        try {
            FileRows rows = file.get();
            notes = rows.notes();
            for (Optional<FileRow> row = rows.next(); row.isPresent() && !report.stopped(); row = rows.next()) {
                importRow(row.get());
            }
            if (expectsEndLine) {
                stop(
                        line + 1,
                        item + 1,
                        new Refusal.Invalid(null, "The export is cut short: its closing line is missing"));
            }
        } catch (UnreadableFileException broken) {
            stop(broken.line(), item + 1, broken.refusal());
        }
        batches.flush();
        batches.awaitVisible();
        ResponseEntity.BodyBuilder reply = ResponseEntity.status(report.status());
        if (report.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            reply.header(HttpHeaders.RETRY_AFTER, Problem.SECONDS_UNTIL_RETRY);
        }
        return reply.contentType(MediaType.APPLICATION_JSON).body(report.toReply(notes));
    }

    private void importRow(FileRow row) {
        line = row.line();
        item++;
        try {
            if (row.fault() != null) {
                throw row.fault();
            }
            ExportLine read = ExportLineParser.read(row.json());
            if (read instanceof ItemLine itemLine) {
                itemLine.queue(batches, new LineSource(exchange.caller(), defaults, idempotencyKey, row, item));
            } else {
                expectsEndLine = read instanceof ExportLine.Start;
            }
        } catch (ExportLineParser.NewerFormat newer) {
            stop(line, item, new Refusal.Invalid("formatVersion", String.valueOf(newer.getMessage())));
        } catch (Refusal refusal) {
            batches.flush();
            report.reject(line, item, refusal);
        }
    }

    private void stop(long atLine, long atItem, Refusal why) {
        batches.flush();
        report.stop(atLine, atItem, why);
    }
}
