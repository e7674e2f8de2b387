package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.signals.Author;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Relates candidates to the turns around them, and brings in those turns that no search found. */
final class ConversationContext {

    /** The turns around this many of the best matches are looked at. */
    private static final int ANCHORS = 20;

    private static final int REACH = 2;

    private ConversationContext() {}

    static Collection<Candidate> of(Collection<IndexHit> hits, AnalyzedQuestion question, IndexScope scope) {
        Map<String, Candidate> candidates = new HashMap<>();
        boolean withAssistant = hits.stream().anyMatch(hit -> Author.of(hit) == Author.ASSISTANT);
        Consumer<IndexHit> add = hit -> candidates.putIfAbsent(hit.key(), new Candidate(hit, question, withAssistant));
        hits.forEach(add);
        List<Candidate> turns = candidates.values().stream()
                .filter(Candidate::isTurn)
                .sorted(Comparator.comparingDouble(Candidate::match)
                        .thenComparingLong(turn -> turn.hit().measure(Measure.CREATED))
                        .reversed())
                .toList();
        if (turns.isEmpty()) {
            return candidates.values();
        }
        List<List<String>> runs =
                scope.around(turns.stream().limit(ANCHORS).map(Candidate::hit).toList(), REACH);
        Set<String> unseen = runs.stream()
                .flatMap(List::stream)
                .filter(key -> !candidates.containsKey(key))
                .collect(Collectors.toSet());
        scope.score(unseen, question.query()).forEach(add);
        runs.forEach(run -> relate(
                run.stream().map(candidates::get).filter(Objects::nonNull).toList()));

        Map<Long, Candidate> best = new HashMap<>();
        turns.forEach(turn -> best.putIfAbsent(turn.hit().measure(Measure.THREAD), turn));
        candidates
                .values()
                .forEach(each ->
                        each.noteBestOfConversation(best.getOrDefault(each.hit().measure(Measure.THREAD), each)));
        return candidates.values();
    }

    private static void relate(List<Candidate> run) {
        for (int i = 0; i < run.size(); i++) {
            run.subList(Math.max(0, i - REACH), Math.min(run.size(), i + REACH + 1))
                    .forEach(run.get(i)::noteNeighbour);
            if (i > 0) {
                run.get(i).notePrevious(run.get(i - 1));
                run.get(i - 1).noteNext(run.get(i));
            }
        }
    }
}
