package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.dates.DateMentions;
import dev.memoir.query.recall.dates.DateRange;
import java.time.Instant;
import java.util.List;

/** The times that a question mentions. */
record QuestionTimes(List<DateRange> periods) {

    static QuestionTimes of(String question, Instant now) {
        return new QuestionTimes(DateMentions.periodsIn(question, now));
    }

    boolean isEmpty() {
        return periods.isEmpty();
    }

    /** How well a memory's time fits, up to 1. */
    double fit(IndexHit hit) {
        return hit.measure(Measure.DATED) == 0 ? 0 : DateNearness.of(hit.measure(Measure.OCCURRED), periods);
    }

    /** Selects the entries that fit well enough to gain much. */
    Clause near() {
        return DateNearness.near(periods);
    }
}
