package dev.memoir.query.extraction;

import dev.memoir.query.port.embedding.DefaultEmbedder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the sentences under {@code training/}. The folder of a file, keep or skip, is the label of its lines. */
final class TrainingSet {

    record Example(String sentence, boolean keep, Features features) {}

    private TrainingSet() {}

    static List<Example> read(Path folder, DefaultEmbedder embedder) throws IOException {
        List<Example> examples = new ArrayList<>();
        for (String label : List.of("keep", "skip")) {
            try (Stream<Path> files = Files.list(folder.resolve(label))) {
                for (Path file : files.sorted().toList()) {
                    for (String line : Files.readAllLines(file)) {
                        // What the rules would stop is learnt too, since its like may slip past them.
                        CandidateStatement candidate =
                                CandidateStatement.in(line).orElseGet(() -> CandidateStatement.of(line));
                        examples.add(new Example(line, label.equals("keep"), Features.of(candidate, embedder)));
                    }
                }
            }
        }
        return examples;
    }
}
