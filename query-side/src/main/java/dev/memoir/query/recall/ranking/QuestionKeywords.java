package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.recall.dates.AskedDates;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.keyword.QueryWord;
import dev.memoir.query.recall.signals.SpeakerNames;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A question's words, weighted by how rare they are among the memories that are searched. */
final class QuestionKeywords {

    /** What an identifier's words count for together, if some memory has the identifier itself. */
    private static final double PARTS_SHARE = 0.3;

    /** Keeps words that most memories have from counting as much as a rare one. */
    private static final double LEAST_NORM = 3;

    private final Map<Integer, Double> weights = new HashMap<>();
    private final Set<Integer> speakers = new HashSet<>();
    private final Map<Integer, Long> frequencies;
    private final long size;
    private double squares;

    QuestionKeywords(String question, IndexScope scope) {
        List<QueryWord> words = Keywords.ofQuestion(question);
        Set<Integer> ids = new HashSet<>();
        for (QueryWord word : words) {
            ids.addAll(List.of(word.plain(), SpeakerNames.speakerWord(word.main())));
            ids.addAll(word.stems());
            ids.addAll(word.parts());
        }
        frequencies = scope.frequencies(ids);
        size = scope.size();
        words.forEach(this::add);
        double perScore = norm() / Signal.KEYWORDS.weight() / Keywords.WEIGHT_UNIT;
        AskedDates.wordsOf(question).forEach((word, score) -> weights.put(word, score * perScore));
    }

    /** Of a word's stems only the commonest is asked for, so that the word counts once in a memory that has several. */
    private void add(QueryWord word) {
        if (having(SpeakerNames.speakerWord(word.main())) > 0) {
            speakers.add(word.main());
        }
        int stem = word.stems().stream()
                .max(Comparator.comparingLong(this::having).thenComparing(Comparator.naturalOrder()))
                .orElse(word.plain());
        boolean found = having(word.plain()) > 0;
        weigh(List.of(word.plain(), stem), found && !word.parts().isEmpty() ? 1 - PARTS_SHARE : 1);
        word.parts()
                .forEach(part ->
                        weigh(List.of(part), found ? PARTS_SHARE / word.parts().size() : 1));
    }

    /** Gives the ids of one word a share of the weight that its rarity earns. */
    private void weigh(List<Integer> ids, double share) {
        long having = ids.stream().mapToLong(this::having).max().orElse(0);
        double weight = share * Keywords.rarity(having, size);
        squares += having > 0 ? weight * weight : 0;
        ids.stream()
                .filter(id -> having(id) > 0)
                .forEach(id -> weights.merge(id, weight / Keywords.WEIGHT_UNIT, Math::max));
    }

    private long having(int id) {
        return frequencies.getOrDefault(id, 0L);
    }

    Map<Integer, Double> weights() {
        return weights;
    }

    Set<Integer> speakers() {
        return speakers;
    }

    /** The length of the vector of the words' weights, so that a long question's scores are like a short one's. */
    double norm() {
        return Math.max(LEAST_NORM, Math.sqrt(squares));
    }
}
