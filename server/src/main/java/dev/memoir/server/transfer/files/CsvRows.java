package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a CSV file that has a memory in each row. */
final class CsvRows implements FileRows {
    private final CsvHeader header;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long readForThisRow;

    CsvRows(BufferedReader file, CsvHeader header) throws IOException {
        this.header = header;
        List<String> names =
                header.names().stream().filter(name -> !name.isBlank()).toList();
        if (Set.copyOf(header.fields()).size() < header.fields().size()
                || Set.copyOf(names).size() < names.size()) {
            throw new UnreadableFileException(header.linesAbove() + 1L, "Two columns have the same name");
        }
        for (int line = 0; line <= header.linesAbove(); line++) {
            file.readLine();
        }
        this.parser = CSVParser.parse(new RowLengthLimit(file), header.format());
        this.records = parser.iterator();
    }

    @Override
    public Optional<FileRow> next() {
        while (true) {
            long line = header.linesAbove() + 2 + parser.getCurrentLineNumber();
            readForThisRow = 0;
            try {
                if (!records.hasNext()) {
                    return Optional.empty();
                }
            } catch (UncheckedIOException e) {
                throw e.getCause() instanceof CSVException
                        ? new UnreadableFileException(
                                line,
                                "A quoted cell is not closed, or has text after its closing quote. Double each quote inside a cell")
                        : UnreadableFileException.cutOff(line);
            }
            List<String> cells = records.next().toList();
            // Files that were concatenated repeat their header.
            if (!cells.stream().allMatch(String::isBlank) && !cells.equals(header.names())) {
                return Optional.of(row(line, cells));
            }
        }
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (header.linesAbove() > 0) {
            notes.add("The header is on line " + (header.linesAbove() + 1) + ", and what stands above it was left out");
        }
        header.names().stream()
                .filter(name -> !name.isBlank() && CsvCells.fieldOf(name).isEmpty())
                .forEach(name ->
                        notes.add("The column '" + name + "' is no field of a memory, so it went into metadata"));
        return notes;
    }

    private FileRow row(long line, List<String> cells) {
        int columns = header.names().size();
        int named = columns - (header.names().get(columns - 1).isBlank() ? 1 : 0);
        if (cells.size() < named || !cells.stream().skip(columns).allMatch(String::isBlank)) {
            return FileRow.broken(
                    line,
                    "The row has %s cells, and the header %s. Put quotes around a cell that holds the delimiter"
                            .formatted(cells.size(), columns));
        }
        try {
            return FileRow.of(line, CsvCells.json(header.names(), cells));
        } catch (Refusal refusal) {
            return new FileRow(line, "", refusal);
        }
    }

    /** Keeps a quote that is never closed from drawing the rest of the file into the heap. */
    private final class RowLengthLimit extends FilterReader {
        RowLengthLimit(Reader file) {
            super(file);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (readForThisRow > MAX_CHARACTERS) {
                throw new CSVException("The row does not end");
            }
            int read = super.read(buffer, offset, length);
            readForThisRow += read;
            return read;
        }
    }
}
