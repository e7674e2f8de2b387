package dev.memoir.server.transfer.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import tools.jackson.databind.json.JsonMapper;

class FileRowsTest {
    private static final JsonMapper JSON = JsonMapper.shared();

    @Property(seed = "3", tries = 5000)
    void anyJumbleGivesRowsInOrderOrSaysWhereItStops(@ForAll("jumbles") String text, @ForAll byte stray) {
        byte[] file = text.getBytes(UTF_8);
        if (stray < -100 && file.length > 0) {
            file[-stray % file.length] = stray;
        }
        List<FileRow> rows = new ArrayList<>();
        try {
            readInto(rows, file);
        } catch (UnreadableFileException broken) {
            assertThat(broken.getMessage()).isNotBlank();
            assertThat(broken.line()).isBetween(1L, text.lines().count() + 1);
        }
        assertThat(rows).hasSizeLessThanOrEqualTo(file.length);
        assertThat(rows.stream().map(FileRow::line).toList()).isSorted();
    }

    @Property(seed = "4", tries = 2000)
    void textsComeBackFromEveryForm(
            @ForAll("texts") List<String> texts, @ForAll @IntRange(max = 4) int form, @ForAll boolean windows)
            throws IOException {
        String ending = windows ? "\r\n" : "\n";
        List<Map<String, String>> items =
                texts.stream().map(text -> Map.of("content", text)).toList();
        String file = switch (form) {
            case 0 -> items.stream().map(JSON::writeValueAsString).collect(Collectors.joining(ending));
            case 1 -> JSON.writerWithDefaultPrettyPrinter().writeValueAsString(items);
            default -> table(texts, ",;\t".charAt(form - 2), ending);
        };

        List<FileRow> rows = new ArrayList<>();
        readInto(rows, windows ? ('\uFEFF' + file).getBytes(UTF_16LE) : file.getBytes(UTF_8));

        assertThat(rows.stream()
                        .map(row ->
                                JSON.readTree(row.json()).required("content").asString()))
                .containsExactlyElementsOf(texts);
    }

    @Provide
    Arbitrary<String> jumbles() {
        Arbitrary<String> start =
                Arbitraries.of("", "content,tags\n", "Title\ncontent;metadata;confidence\n", "[", "{");
        return start.flatMap(first -> parts().list().ofMaxSize(30).map(rest -> first + String.join("", rest)));
    }

    @Provide
    Arbitrary<List<String>> texts() {
        return parts().list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts))
                .filter(text -> !text.isBlank())
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static Arbitrary<String> parts() {
        return Arbitraries.of(
                "{~}~[~]~\"~\"~\\~:~,~,~;~\t~|~\n~\n~\r~ ~\uFEFF~\u2028~é~😀~a~1e99~null~content~\"content\"~{\"content\":\"a\"}"
                        .split("~"));
    }

    private static String table(List<String> texts, char delimiter, String ending) throws IOException {
        // White space around a cell counts only inside quotes.
        boolean padded = texts.stream().anyMatch(text -> !text.equals(text.strip()));
        StringBuilder table = new StringBuilder();
        CSVFormat format = CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setRecordSeparator(ending)
                .setQuoteMode(padded ? QuoteMode.ALL : QuoteMode.MINIMAL)
                .get();
        try (CSVPrinter printer = new CSVPrinter(table, format)) {
            printer.printRecord("content", "tags");
            for (String text : texts) {
                printer.printRecord(text, "tag");
            }
        }
        return table.toString();
    }

    private static void readInto(List<FileRow> rows, byte[] file) {
        FileRows reader = ImportFile.open(new ByteArrayInputStream(file), null).rows();
        for (Optional<FileRow> row = reader.next(); row.isPresent(); row = reader.next()) {
            rows.add(row.get());
        }
    }
}
