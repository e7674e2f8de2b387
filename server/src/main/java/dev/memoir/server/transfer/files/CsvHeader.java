package dev.memoir.server.transfer.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * The line that names a table's columns.
 *
 * @param linesAbove how many lines come before it, such as a title
 */
record CsvHeader(int linesAbove, char delimiter, List<String> names) {
    private static final String DELIMITERS = ",;\t|";

    /** Picks the line and delimiter that give the most known columns, among those that include {@code content}. */
    static Optional<CsvHeader> find(List<String> lines) {
        return IntStream.range(0, lines.size())
                .boxed()
                .flatMap(linesAbove -> DELIMITERS
                        .chars()
                        .mapToObj(delimiter -> split(linesAbove, (char) delimiter, lines.get(linesAbove))))
                .filter(header -> header.fields().contains("content"))
                .reduce((best, other) -> other.fields().size() > best.fields().size() ? other : best);
    }

    CSVFormat format() {
        return format(delimiter);
    }

    /** The fields of a memory that the columns stand for. */
    List<String> fields() {
        return names.stream().flatMap(name -> CsvCells.fieldOf(name).stream()).toList();
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static CsvHeader split(int linesAbove, char delimiter, String line) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return new CsvHeader(
                    linesAbove,
                    delimiter,
                    parser.stream().flatMap(cells -> cells.stream()).toList());
        } catch (IOException | UncheckedIOException notCsv) {
            return new CsvHeader(linesAbove, delimiter, List.of());
        }
    }
}
