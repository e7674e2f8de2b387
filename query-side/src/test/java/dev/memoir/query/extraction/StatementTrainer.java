package dev.memoir.query.extraction;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.memoir.query.extraction.TrainingSet.Example;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Fits a logistic regression with an L2 penalty by gradient descent with momentum. Nothing in it is random. */
final class StatementTrainer {

    private static final int STEPS = 600;
    private static final double RATE = 1.0;
    private static final double MOMENTUM = 0.95;
    private static final double VECTOR_PENALTY = 0.3;
    private static final double MARK_PENALTY = 2.0;

    /** A rarer mark would only let the model recognise single examples. */
    private static final int FEWEST_USES = 4;

    private final List<Example> examples;
    private final int dimension;

    /** The weights are the vector's, then the bias, then the marks' at these places. */
    private final Map<String, Integer> places = new TreeMap<>();

    private final int[][] placesOfExamples;

    private StatementTrainer(List<Example> examples) {
        this.examples = examples;
        dimension = examples.get(0).features().vector().length;
        examples.stream()
                .flatMap(example -> example.features().marks().stream())
                .collect(groupingBy(mark -> mark, TreeMap::new, counting()))
                .forEach((mark, uses) -> {
                    if (uses >= FEWEST_USES) {
                        places.put(mark, dimension + 1 + places.size());
                    }
                });
        placesOfExamples = examples.stream()
                .map(example -> example.features().marks().stream()
                        .map(places::get)
                        .filter(Objects::nonNull)
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    static StatementModel train(List<Example> examples) {
        return new StatementTrainer(examples).fit();
    }

    private StatementModel fit() {
        double[] weights = new double[dimension + 1 + places.size()];
        double[] velocity = new double[weights.length];
        for (int step = 0; step < STEPS; step++) {
            double[] gradient = gradient(weights);
            for (int i = 0; i < weights.length; i++) {
                double penalty = i < dimension ? VECTOR_PENALTY : i == dimension ? 0 : MARK_PENALTY;
                velocity[i] = MOMENTUM * velocity[i] - RATE * (gradient[i] + penalty * weights[i]) / examples.size();
                weights[i] += velocity[i];
            }
        }
        Map<String, Double> marks = new HashMap<>();
        places.forEach((mark, place) -> marks.put(mark, weights[place]));
        return new StatementModel(weights[dimension], Arrays.copyOf(weights, dimension), marks);
    }

    private double[] gradient(double[] weights) {
        double[] gradient = new double[weights.length];
        for (int n = 0; n < examples.size(); n++) {
            float[] vector = examples.get(n).features().vector();
            double score = weights[dimension];
            for (int i = 0; i < dimension; i++) {
                score += weights[i] * vector[i];
            }
            for (int place : placesOfExamples[n]) {
                score += weights[place];
            }
            double error = 1 / (1 + Math.exp(-score)) - (examples.get(n).keep() ? 1 : 0);
            gradient[dimension] += error;
            for (int i = 0; i < dimension; i++) {
                gradient[i] += error * vector[i];
            }
            for (int place : placesOfExamples[n]) {
                gradient[place] += error;
            }
        }
        return gradient;
    }
}
