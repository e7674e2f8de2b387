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
 * @param above how many lines come before it, such as a title
 */
record CsvHeader(int above, char delimiter, List<String> names) {
    private static final String DELIMITERS = ",;\t|";

    /** The line, and the delimiter, that give the most columns that are known. One of them is {@code content}. */
    static Optional<CsvHeader> among(List<String> lines) {
        return IntStream.range(0, lines.size())
                .boxed()
                .flatMap(above ->
                        DELIMITERS.chars().mapToObj(delimiter -> split(above, (char) delimiter, lines.get(above))))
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

    private static CsvHeader split(int above, char delimiter, String line) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return new CsvHeader(
                    above,
                    delimiter,
                    parser.stream().flatMap(cells -> cells.stream()).toList());
        } catch (IOException | UncheckedIOException notCsv) {
            return new CsvHeader(above, delimiter, List.of());
        }
    }
}
