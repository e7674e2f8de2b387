package dev.memoir.query.recall.rerank;

import dev.memoir.api.recall.Recollection;
import dev.memoir.query.port.embedding.Reranker;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds the cross-encoder's opinion to the score. It does not replace the score, as it sees no context. */
public final class Reranking {

    /** How many of the best are reordered. Each costs one run of the model. */
    public static final int DEPTH = 30;

    private static final double WEIGHT = 0.2;

    private Reranking() {}

    /** The least relevant gains nothing, so that all of the reordered stay ahead of the rest. */
    public static List<Recollection.Hit> reorder(List<Recollection.Hit> bestFirst, String question, Reranker reranker) {
        List<Recollection.Hit> top = bestFirst.subList(0, Math.min(DEPTH, bestFirst.size()));
        List<Double> relevance = reranker.relevance(
                question, top.stream().map(hit -> hit.memory().content()).toList());
        double least = relevance.stream().min(Double::compare).orElse(0.0);
        Stream<Recollection.Hit> reordered = IntStream.range(0, top.size())
                .mapToObj(i -> top.get(i).raised("rerank", WEIGHT * (relevance.get(i) - least)))
                .sorted(Comparator.comparingDouble(Recollection.Hit::score).reversed());
        return Stream.concat(reordered, bestFirst.stream().skip(top.size())).toList();
    }
}
