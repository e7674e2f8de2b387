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

/** Takes one file in. A bad item is named and passed over, and the others are stored. */
final class Importer {
    private final Exchange exchange;
    private final LineSource.Defaults defaults;
    private final @Nullable String retryKey;
    private final ImportReport ledger = new ImportReport();
    private final ImportBatches batches;
    private long line;
    private long item;
    private boolean endIsDue;

    Importer(Exchange exchange, LineSource.Defaults defaults) {
        this.exchange = exchange;
        this.defaults = defaults;
        this.retryKey = exchange.header("Idempotency-Key");
        this.batches = new ImportBatches(exchange, ledger);
        Check.name("Idempotency-Key", retryKey);
    }

    ResponseEntity<ImportReport.Report> run(Supplier<FileRows> file) {
        List<String> notes = List.of();
        try {
            FileRows rows = file.get();
            notes = rows.notes();
            for (Optional<FileRow> row = rows.next(); row.isPresent() && !ledger.stopped(); row = rows.next()) {
                take(row.get());
            }
            if (endIsDue) {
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
        ResponseEntity.BodyBuilder reply = ResponseEntity.status(ledger.status());
        if (ledger.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            reply.header(HttpHeaders.RETRY_AFTER, Problem.SECONDS_UNTIL_RETRY);
        }
        return reply.contentType(MediaType.APPLICATION_JSON).body(ledger.report(notes));
    }

    private void take(FileRow row) {
        line = row.line();
        item++;
        try {
            if (row.fault() != null) {
                throw row.fault();
            }
            ExportLine read = ExportLineParser.read(row.json());
            if (read instanceof ItemLine storable) {
                storable.queue(batches, new LineSource(exchange.caller(), defaults, retryKey, row, item));
            } else {
                endIsDue = read instanceof ExportLine.Start;
            }
        } catch (ExportLineParser.NewerFormat newer) {
            stop(line, item, new Refusal.Invalid("formatVersion", String.valueOf(newer.getMessage())));
        } catch (Refusal refusal) {
            batches.flush();
            ledger.reject(line, item, refusal);
        }
    }

    private void stop(long atLine, long atItem, Refusal why) {
        batches.flush();
        ledger.stop(atLine, atItem, why);
    }
}
