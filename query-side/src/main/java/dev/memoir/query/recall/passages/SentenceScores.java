package dev.memoir.query.recall.passages;

import dev.memoir.query.recall.keyword.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How many of a question's words each sentence of a text has, itself or in its headings and its neighbours. */
final class SentenceScores {

    private static final double IN_HEADING = 0.7;
    private static final double IN_NEIGHBOUR = 0.3;

    /** A sentence that asks is seldom the answer, and neither is a heading. */
    private static final double NO_STATEMENT = 0.6;

    private final double[] scores;
    private final double[] shares;

    /** A word counts for more the fewer sentences have it. */
    SentenceScores(Set<Integer> words, Outline outline) {
        int size = outline.size();
        List<Set<Integer>> shared = new ArrayList<>();
        Map<Integer, Integer> frequencies = new HashMap<>();
        for (int place = 0; place < size; place++) {
            Set<Integer> own = new HashSet<>(words.isEmpty() ? words : Keywords.all(outline.sentence(place)));
            own.retainAll(words);
            own.forEach(word -> frequencies.merge(word, 1, Integer::sum));
            shared.add(own);
        }
        scores = new double[size];
        shares = new double[size];
        for (int place = 0; place < size; place++) {
            for (Map.Entry<Integer, Integer> word : frequencies.entrySet()) {
                double presence = presence(word.getKey(), place, shared, outline);
                scores[place] += presence * Keywords.rarity(word.getValue(), size + 1L);
                shares[place] += presence / words.size();
            }
            if (outline.isHeading(place) || outline.sentence(place).endsWith("?")) {
                scores[place] *= NO_STATEMENT;
            }
        }
    }

    private static double presence(int word, int place, List<Set<Integer>> shared, Outline outline) {
        if (shared.get(place).contains(word)) {
            return 1;
        }
        for (int above = outline.headingOf(place); above != Outline.NO_HEADING; above = outline.headingOf(above)) {
            if (shared.get(above).contains(word)) {
                return IN_HEADING;
            }
        }
        boolean before =
                place > 0 && !outline.isHeading(place) && shared.get(place - 1).contains(word);
        boolean after = place + 1 < shared.size()
                && !outline.isHeading(place + 1)
                && shared.get(place + 1).contains(word);
        return before || after ? IN_NEIGHBOUR : 0;
    }

    /** The first of the best, from one place up to another. */
    int best(int from, int to) {
        int best = from;
        for (int place = from + 1; place < to; place++) {
            best = scores[place] > scores[best] ? place : best;
        }
        return best;
    }

    /** Whether another sentence scores the same, as all under one heading may. */
    boolean isTied(int place) {
        return Arrays.stream(scores).filter(score -> score == scores[place]).count() > 1;
    }

    /** The share of the question's words that a sentence has, from 0 to 1. */
    double share(int place) {
        return shares[place];
    }
}
