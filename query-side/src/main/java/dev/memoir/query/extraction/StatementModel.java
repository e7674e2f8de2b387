package dev.memoir.query.extraction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A logistic regression that says how likely a sentence is to be worth keeping. {@code training/train} writes its weights. */
final class StatementModel {

    static final String RESOURCE = "statement-weights.tsv";

    private static final String BIAS = "bias";
    private static final String VECTOR = "vector";

    private final double bias;
    private final double[] vectorWeights;
    private final Map<String, Double> markWeights;

    StatementModel(double bias, double[] vectorWeights, Map<String, Double> markWeights) {
        this.bias = bias;
        this.vectorWeights = vectorWeights.clone();
        this.markWeights = Map.copyOf(markWeights);
    }

    static StatementModel bundled() {
        try (InputStream file = Objects.requireNonNull(StatementModel.class.getResourceAsStream(RESOURCE), RESOURCE)) {
            return parse(new String(file.readAllBytes(), UTF_8).lines().toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each line is a name, a tab and a weight. The lines named "vector" are in the order of the vector's numbers. */
    static StatementModel parse(List<String> lines) {
        double bias = 0;
        List<Double> vector = new ArrayList<>();
        Map<String, Double> marks = new TreeMap<>();
        for (String line : lines) {
            String name = line.substring(0, line.indexOf('\t'));
            double weight = Double.parseDouble(line.substring(name.length() + 1));
            switch (name) {
                case BIAS -> bias = weight;
                case VECTOR -> vector.add(weight);
                default -> marks.put(name, weight);
            }
        }
        return new StatementModel(
                bias, vector.stream().mapToDouble(Double::doubleValue).toArray(), marks);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(line(BIAS, bias)));
        for (double weight : vectorWeights) {
            lines.add(line(VECTOR, weight));
        }
        new TreeMap<>(markWeights).forEach((mark, weight) -> lines.add(line(mark, weight)));
        return lines;
    }

    double probability(Features features) {
        double score = bias;
        for (int i = 0; i < vectorWeights.length; i++) {
            score += vectorWeights[i] * features.vector()[i];
        }
        for (String mark : features.marks()) {
            score += markWeights.getOrDefault(mark, 0.0);
        }
        return 1 / (1 + Math.exp(-score));
    }

    private static String line(String name, double weight) {
        return String.format(Locale.ROOT, "%s\t%.3f", name, weight);
    }
}
