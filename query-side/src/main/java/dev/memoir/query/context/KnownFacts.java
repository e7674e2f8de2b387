package dev.memoir.query.context;

import dev.memoir.query.port.store.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Offers a user's facts one by one: those said often and lately first, and on each topic in turn. */
final class KnownFacts {

    /** A fact counts half as much when it is this much older than the user's latest. */
    private static final double HALVING_DAYS = 180;

    /** How much less a fact counts if all of its words are in facts that were offered before. */
    private static final double SAME_TOPIC_PENALTY = 4;

    private static final class Candidate {
        private final int place;
        private final Row row;
        private final FactProfiles.Profile fact;
        private double weight;
        /** As it was last worked out. It only falls as facts are offered. */
        private double score;

        Candidate(int place, Row row, FactProfiles.Profile fact) {
            this.place = place;
            this.row = row;
            this.fact = fact;
        }
    }

    private final PriorityQueue<Candidate> waiting = new PriorityQueue<>(
            Comparator.<Candidate>comparingDouble(each -> -each.score).thenComparingInt(each -> each.place));
    private final Map<Integer, Integer> offeredWords = new HashMap<>();

    KnownFacts(Collection<Row> rows, FactProfiles profiles) {
        List<Candidate> all = new ArrayList<>();
        rows.forEach(row -> all.add(new Candidate(all.size(), row, profiles.of(row))));
        Instant latest = all.stream()
                .map(each -> each.fact.occurredAt())
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        for (Candidate each : all) {
            double age =
                    (double) Duration.between(each.fact.occurredAt(), latest).toDays();
            each.weight =
                    each.fact.confidence() * (1 + Math.log(each.fact.timesSaid())) * (1 + 1 / (1 + age / HALVING_DAYS));
            each.score = each.weight;
            waiting.add(each);
        }
    }

    /** The next few, or none at the end. Among equals, the earlier of the given rows comes first. */
    List<Row> next(int count) {
        List<Row> offered = new ArrayList<>();
        while (offered.size() < count && !waiting.isEmpty()) {
            Candidate first = waiting.remove();
            double now = score(first);
            if (now >= first.score) {
                first.fact.words().forEach(word -> offeredWords.merge(word, 1, Integer::sum));
                offered.add(first.row);
            } else {
                first.score = now;
                waiting.add(first);
            }
        }
        return offered;
    }

    private double score(Candidate candidate) {
        double repeats = 0;
        for (Integer word : candidate.fact.words()) {
            repeats += offeredWords.getOrDefault(word, 0);
        }
        return candidate.weight
                / (1
                        + SAME_TOPIC_PENALTY
                                * repeats
                                / Math.max(1, candidate.fact.words().size()));
    }
}
