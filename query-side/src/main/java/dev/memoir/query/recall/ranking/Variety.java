package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.store.Measure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Spends no place on a repeat, and few on one message, since an answer may need several. */
final class Variety {

    /** What a fact loses if a better one came from the same message. */
    private static final double SAME_MESSAGE = 1;

    private Variety() {}

    static List<ScoredCandidate> of(List<ScoredCandidate> bestFirst) {
        Map<Long, ScoredCandidate> byWording = new LinkedHashMap<>();
        for (ScoredCandidate each : bestFirst) {
            byWording.merge(each.hit().measure(Measure.WORDING), each, ScoredCandidate::orRepeat);
        }
        Set<Long> messagesSoFar = new HashSet<>();
        List<ScoredCandidate> varied = new ArrayList<>();
        for (ScoredCandidate each : byWording.values()) {
            long message = each.hit().measure(Measure.SOURCE);
            varied.add(message == 0 || messagesSoFar.add(message) ? each : each.withVariety(-SAME_MESSAGE));
        }
        varied.sort(ScoredCandidate.BEST_FIRST);
        return varied;
    }
}
