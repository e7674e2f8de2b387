package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.recall.signals.Author;
import dev.memoir.query.recall.signals.Wordings;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Fetches a question's candidates from the index. Where one kind of memory crowds others out, it searches again. */
final class CandidateSearch {

    private static final int MIN_DEPTH = 100;
    private static final int DEPTH_NEAR_DATES = 30;
    private static final int MAX_SEARCHES_PAST_REPEATS = 3;

    private CandidateSearch() {}

    static Collection<IndexHit> find(AnalyzedQuestion question, IndexScope scope, int wanted) {
        IndexQuery query = question.query();
        int depth = Math.max(MIN_DEPTH, wanted);
        Map<String, IndexHit> hits = new LinkedHashMap<>();
        Consumer<IndexHit> add = hit -> hits.putIfAbsent(hit.key(), hit);
        List<IndexHit> found = scope.candidates(query, depth);
        found.forEach(add);
        if (scope.size() <= depth) {
            return hits.values();
        }
        Set<Term> passedOver = new HashSet<>();
        for (int i = 0; i < MAX_SEARCHES_PAST_REPEATS && passedOver.addAll(crowding(found, question, depth)); i++) {
            found = scope.candidatesAmong(Clause.not(Clause.hasAny(passedOver.stream())), query, depth);
            found.forEach(add);
        }
        if (!question.times().isEmpty()) {
            scope.candidatesAmong(question.times().near(), query, DEPTH_NEAR_DATES)
                    .forEach(add);
        }
        return hits.values();
    }

    /** The terms of the repeats and of the assistant's messages, if too few of the hits are neither. */
    private static Set<Term> crowding(List<IndexHit> hits, AnalyzedQuestion question, int depth) {
        Set<Term> terms = new HashSet<>();
        Set<Long> wordings = new HashSet<>();
        Set<Long> repeated = new HashSet<>();
        for (IndexHit hit : hits) {
            if (Author.of(hit) == Author.ASSISTANT && !question.kind().aboutAssistant()) {
                terms.add(Author.BY_ASSISTANT);
            } else if (!wordings.add(hit.measure(Measure.WORDING))) {
                repeated.add(hit.measure(Measure.WORDING));
            }
        }
        if (wordings.size() >= depth * 3 / 4) {
            return Set.of();
        }
        repeated.forEach(wording -> terms.add(Wordings.term(wording)));
        return terms;
    }
}
