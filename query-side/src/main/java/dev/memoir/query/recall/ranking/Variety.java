package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.store.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Spends no place on a repeat, and few on one message or conversation, since an answer may need several. */
final class Variety {

    /** What a turn between people loses for each better turn of its conversation, up to {@link #MAX_COUNTED}. */
    private static final double SAME_CONVERSATION = 0.1;

    private static final int MAX_COUNTED = 3;

    /** What a fact loses if a better one came from the same message. */
    private static final double SAME_MESSAGE = 1;

    private Variety() {}

    /** Of a statement's repeats the best stays, and counts as said at the time of the latest. */
    static List<ScoredCandidate> of(List<ScoredCandidate> bestFirst) {
        Map<Long, ScoredCandidate> byWording = new LinkedHashMap<>();
        for (ScoredCandidate each : bestFirst) {
            byWording.merge(each.hit().measure(Measure.WORDING), each, ScoredCandidate::repeatedBy);
        }
        Map<Long, Integer> turnsSoFar = new HashMap<>();
        Set<Long> messagesSoFar = new HashSet<>();
        List<ScoredCandidate> varied = new ArrayList<>();
        for (ScoredCandidate each : byWording.values()) {
            int better = each.candidate().isBetweenPeople()
                    ? turnsSoFar.merge(each.hit().measure(Measure.THREAD), 1, Integer::sum) - 1
                    : 0;
            long message = each.hit().measure(Measure.SOURCE);
            double loss = SAME_CONVERSATION * Math.min(MAX_COUNTED, better)
                    + (message == 0 || messagesSoFar.add(message) ? 0 : SAME_MESSAGE);
            varied.add(loss == 0 ? each : each.withVariety(-loss));
        }
        varied.sort(ScoredCandidate.BEST_FIRST);
        return varied;
    }
}
