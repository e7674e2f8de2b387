package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.server.runtime.error.Problem;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.transfer.chats.ChatExport;
import dev.memoir.server.transfer.chats.ExportedChat;
import dev.memoir.server.transfer.files.FileRow;
import dev.memoir.server.transfer.files.FileRows;
import dev.memoir.server.transfer.files.ImportFile;
import dev.memoir.server.transfer.files.UnreadableFileException;
import dev.memoir.server.transfer.files.ZipFiles;
import dev.memoir.server.transfer.values.ImportedTimes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Imports one upload: a file, or a zip of files. A bad item is reported and skipped, and the others are stored. */
final class Importer implements ZipFiles.Visitor {
    private static final String ONLY_LINKS =
            "This is a manifest, which holds only links to an export. Memoir fetches nothing: download the zips that it"
                    + " names, and import those";

    private final Exchange exchange;
    private final LineSource.Defaults defaults;
    private final ImportedTimes times;
    private final @Nullable String contentType;
    private final @Nullable String idempotencyKey;
    private final ImportReport report = new ImportReport();
    private final ImportNotes notes = new ImportNotes();
    private final ImportBatches batches;
    private final ImportMemory memory;

    /** Of the last item that was read. */
    private FilePlace place = new FilePlace(null, 0, 0);

    private boolean expectsEndLine;

    /** The error if no item turns up. Null where that is no mistake, as in the export of an empty tenant. */
    private @Nullable String ifEmpty = "The file holds nothing to import";

    Importer(Exchange exchange, LineSource.Defaults defaults, ImportedTimes times, @Nullable String contentType) {
        this.exchange = exchange;
        this.defaults = defaults;
        this.times = times;
        this.contentType = contentType;
        this.idempotencyKey = exchange.header("Idempotency-Key");
        this.batches = new ImportBatches(exchange, report);
        this.memory = new ImportMemory(exchange.reservation());
        Check.name("Idempotency-Key", idempotencyKey);
    }

    ResponseEntity<ImportReport.Report> run(InputStream body) {
        try {
            BufferedInputStream bytes = new BufferedInputStream(body);
            if (ZipFiles.isZip(bytes)) {
                ifEmpty = "None of the files holds anything to import";
                new ZipFiles(ZipFiles.MAX_UNPACKED_BYTES, this).read(bytes);
            } else {
                importFile(ImportFile.open(memory.counting(bytes), contentType));
            }
        } catch (IOException cutOff) {
            stop(next(1), new Refusal.Invalid(null, "The file did not arrive whole"));
        } catch (UnreadableFileException broken) {
            stop(next(broken.line()), broken.refusal());
        } catch (ImportMemory.NoRoom busy) {
            stop(next(Math.max(1, place.line())), busy.refusal());
        } catch (ZipFiles.Stopped broken) {
            stop(next(Math.max(1, place.line())), broken.refusal());
        }
        batches.flush();
        if (report.isEmpty() && ifEmpty != null) {
            report.stop(new FilePlace(null, 1, 1), new Refusal.Invalid(null, ifEmpty));
        }
        batches.awaitVisible();
        ResponseEntity.BodyBuilder reply = ResponseEntity.status(report.status());
        if (report.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            reply.header(HttpHeaders.RETRY_AFTER, Problem.SECONDS_UNTIL_RETRY);
        }
        return reply.contentType(MediaType.APPLICATION_JSON).body(report.toReply(notes.all()));
    }

    /** Takes only exports from a zip, since a table or a list in it may well be something that was attached to a chat. */
    @Override
    public void file(String name, InputStream bytes) {
        if (report.stopped()) {
            return;
        }
        place = new FilePlace(name, 0, 0);
        expectsEndLine = false;
        try {
            memory.itemEnded(batches.queuedCharacters());
            ImportFile file = ImportFile.open(memory.counting(bytes), contentType);
            if (file.format() == ImportFile.Format.OTHER) {
                notes.passOver(name);
            } else {
                importFile(file);
            }
        } catch (UnreadableFileException broken) {
            reject(next(broken.line()), broken.refusal());
        }
    }

    @Override
    public void damaged(String name, Refusal why) {
        reject(new FilePlace(name, 1, 1), why);
    }

    private void importFile(ImportFile file) {
        if (file.format() == ImportFile.Format.DOWNLOAD_LINKS) {
            ifEmpty = ONLY_LINKS;
        } else if (file.format() == ImportFile.Format.CHATS) {
            importChats(new ChatExport(file, memory::add));
        } else if (file.isEmptyArray()) {
            // The command line sends this to check its key.
            ifEmpty = null;
            notes.add(List.of("The array is empty"));
        } else {
            importRows(file.rows());
        }
    }

    private void importChats(ChatExport export) {
        ChatQueue queue = new ChatQueue(exchange.caller(), defaults, batches);
        while (!report.stopped() && importNextChat(export, queue)) {
            memory.itemEnded(batches.queuedCharacters());
        }
    }

    /** Returns false at the end. The chat is garbage by the time that the next one is read. */
    private boolean importNextChat(ChatExport export, ChatQueue queue) {
        ExportedChat chat = export.next().orElse(null);
        if (chat == null) {
            return false;
        }
        place = next(chat.line());
        try {
            ExportedChat.Transcript transcript = chat.read(times);
            queue.add(transcript, place);
            notes.count(transcript);
        } catch (Refusal refusal) {
            String message = chat.label() + ": " + refusal.getMessage();
            reject(
                    place,
                    refusal instanceof Refusal.TooLarge
                            ? new Refusal.TooLarge(refusal.field(), message)
                            : new Refusal.Invalid(refusal.field(), message));
        }
        return true;
    }

    private void importRows(FileRows rows) {
        notes.add(rows.notes());
        for (Optional<FileRow> row = rows.next(); row.isPresent() && !report.stopped(); row = rows.next()) {
            importRow(row.get());
            memory.itemEnded(batches.queuedCharacters());
        }
        if (expectsEndLine) {
            throw new UnreadableFileException(place.line() + 1, "The export is cut short: its closing line is missing");
        }
    }

    private void importRow(FileRow row) {
        place = next(row.line());
        try {
            if (row.fault() != null) {
                throw row.fault();
            }
            ExportLine read = ExportLineParser.read(row.json(), times);
            if (read instanceof ItemLine itemLine) {
                itemLine.queue(batches, new LineSource(exchange.caller(), defaults, idempotencyKey, row, place));
            } else {
                expectsEndLine = read instanceof ExportLine.Start;
                ifEmpty = null;
            }
        } catch (ExportLineParser.NewerFormat newer) {
            stop(place, new Refusal.Invalid("formatVersion", String.valueOf(newer.getMessage())));
        } catch (Refusal refusal) {
            reject(place, refusal);
        }
    }

    private FilePlace next(long line) {
        return new FilePlace(place.file(), line, place.item() + 1);
    }

    private void reject(FilePlace at, Refusal why) {
        batches.flush();
        report.reject(at, why);
    }

    private void stop(FilePlace at, Refusal why) {
        batches.flush();
        report.stop(at, why);
    }
}
