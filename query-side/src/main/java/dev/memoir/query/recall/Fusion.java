package dev.memoir.query.recall;

import dev.memoir.query.embedding.Calibration;
import dev.memoir.query.index.Hit;
import dev.memoir.query.keyword.Keywords;
import dev.memoir.query.store.Measure;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts cosines and keyword scores on one scale, in standard deviations within the scope, and takes their mean. */
final class Fusion {

    record Ranked(String key, double similarity, double score, long created) {}

    private final Map<Integer, Double> wordWeights = new HashMap<>();
    private final double keywordSpread;
    private final Calibration calibration;

    Fusion(Map<Integer, Long> frequencies, long size, Calibration calibration) {
        this.calibration = calibration;
        double variance = 0;
        for (Map.Entry<Integer, Long> word : frequencies.entrySet()) {
            double rarity = Keywords.rarity(word.getValue(), size);
            double share = word.getValue() / (size + 1.0);
            wordWeights.put(word.getKey(), rarity / Keywords.WEIGHT_UNIT);
            variance += rarity * rarity * share * (1 - share);
        }
        this.keywordSpread = Math.max(1, Math.sqrt(variance));
    }

    Map<Integer, Double> wordWeights() {
        return wordWeights;
    }

    List<Ranked> rank(List<Hit> hits) {
        return hits.stream()
                .map(this::score)
                .sorted(Comparator.comparingDouble(Ranked::score)
                        .thenComparingLong(Ranked::created)
                        .reversed())
                .toList();
    }

    private Ranked score(Hit hit) {
        double cosine = Double.isNaN(hit.cosine()) ? calibration.floor() : hit.cosine();
        double cosineSpread = (calibration.answering() - calibration.unrelated()) * 2 / 3;
        double score = ((cosine - calibration.unrelated()) / cosineSpread + hit.keywords() / keywordSpread) / 2;
        return new Ranked(hit.key(), calibration.similarity(cosine), score, hit.measure(Measure.CREATED));
    }
}
