package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.recall.dates.AskedDates;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.signals.SpeakerNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A question's words, weighted by how rare they are among the memories that are searched. */
final class QuestionKeywords {

    private final Map<Integer, Double> weights = new HashMap<>();
    private final Set<Integer> speakers = new HashSet<>();
    private final double spread;

    QuestionKeywords(String question, IndexScope scope) {
        Set<Integer> words = Keywords.significant(question);
        Map<Integer, Long> frequencies = scope.frequencies(words.stream()
                .flatMap(word -> Stream.of(word, SpeakerNames.speakerWord(word)))
                .collect(Collectors.toSet()));
        long size = scope.size();
        double variance = 0;
        for (int word : words) {
            if (frequencies.getOrDefault(SpeakerNames.speakerWord(word), 0L) > 0) {
                speakers.add(word);
            }
            long having = frequencies.getOrDefault(word, 0L);
            if (having > 0) {
                double rarity = Keywords.rarity(having, size);
                double share = having / (size + 1.0);
                weights.put(word, rarity / Keywords.WEIGHT_UNIT);
                variance += rarity * rarity * share * (1 - share);
            }
        }
        this.spread = Math.max(1, Math.sqrt(variance));
        AskedDates.wordsOf(question).forEach((word, worth) -> weights.put(word, worth * spread / Keywords.WEIGHT_UNIT));
    }

    Map<Integer, Double> weights() {
        return weights;
    }

    Set<Integer> speakers() {
        return speakers;
    }

    /** The standard deviation of keyword scores for independent words. It is at least 1, so no rare word dominates. */
    double spread() {
        return spread;
    }
}
