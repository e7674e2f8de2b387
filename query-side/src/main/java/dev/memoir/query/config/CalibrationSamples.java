package dev.memoir.query.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.recall.keyword.TextLanguage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Questions, each with a memory that answers it and is unrelated to all the other questions. */
record CalibrationSamples(List<String> questions, List<String> answers) {

    static CalibrationSamples builtIn() {
        return read("probes.tsv");
    }

    /** The samples for a language or script as {@link TextLanguage} names it. There may be none. */
    static CalibrationSamples inLanguage(String language) {
        return read("language-probes.tsv", row -> row[2].equals(language));
    }

    static CalibrationSamples read(String resource) {
        return read(resource, row -> true);
    }

    static CalibrationSamples read(String resource, Predicate<String[]> wanted) {
        try (InputStream in = Objects.requireNonNull(CalibrationSamples.class.getResourceAsStream(resource))) {
            List<String[]> rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", 3))
                    .filter(wanted)
                    .toList();
            return new CalibrationSamples(
                    rows.stream().map(row -> row[0]).toList(),
                    rows.stream().map(row -> row[1]).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    CalibrationCosines through(Embedder embedder) {
        List<List<float[]>> memories = embedder.embedPassages(answers);
        List<float[]> asked =
                questions.parallelStream().map(embedder::embedQuestion).toList();
        int count = asked.size();
        double[] answering = IntStream.range(0, count)
                .mapToDouble(i -> Vectors.dot(asked.get(i), memories.get(i).get(0)))
                .sorted()
                .toArray();
        double[] unrelated = IntStream.range(0, count * count)
                .filter(pair -> pair / count != pair % count)
                .mapToDouble(pair -> Vectors.dot(
                        asked.get(pair / count), memories.get(pair % count).get(0)))
                .sorted()
                .toArray();
        return new CalibrationCosines(answering, unrelated);
    }
}
