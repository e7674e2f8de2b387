package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.store.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spends no place on a repeat, and few on one conversation, since an answer may need several. */
final class Variety {

    /** What a turn between people loses for each better turn of its conversation, up to {@link #MAX_COUNTED}. */
    private static final double SAME_CONVERSATION = 0.1;

    private static final int MAX_COUNTED = 3;

    private Variety() {}

    /** Of a statement's repeats the best stays, and counts as said at the time of the latest. */
    static List<ScoredCandidate> of(List<ScoredCandidate> bestFirst) {
        Map<Long, ScoredCandidate> byWording = new LinkedHashMap<>();
        for (ScoredCandidate each : bestFirst) {
            byWording.merge(each.hit().measure(Measure.WORDING), each, ScoredCandidate::repeatedBy);
        }
        Map<Long, Integer> turnsSoFar = new HashMap<>();
        List<ScoredCandidate> varied = new ArrayList<>();
        for (ScoredCandidate each : byWording.values()) {
            int better = each.candidate().isBetweenPeople()
                    ? turnsSoFar.merge(each.hit().measure(Measure.THREAD), 1, Integer::sum) - 1
                    : 0;
            varied.add(better == 0 ? each : each.withVariety(-SAME_CONVERSATION * Math.min(MAX_COUNTED, better)));
        }
        varied.sort(ScoredCandidate.BEST_FIRST);
        return varied;
    }
}
