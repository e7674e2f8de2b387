package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.dates.DateMentions;
import dev.memoir.query.recall.dates.Period;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The times that a question mentions. It serves one thread. */
final class QuestionTimes {

    /** An open range holds most dated memories, and must not bury those whose time is unknown. */
    private static final double UNDATED_IN_OPEN_RANGE = 0.5;

    private final String question;
    private final Instant now;
    private final Map<LocalDate, List<Period>> periodsByToday = new HashMap<>();

    private QuestionTimes(String question, Instant now) {
        this.question = question;
        this.now = now;
    }

    static QuestionTimes of(String question, Instant now) {
        return new QuestionTimes(question, now);
    }

    boolean isEmpty() {
        return periodsAt(0).isEmpty();
    }

    /** How well a memory's time fits, up to 1. Its own clock says which day it has, and which day is today. */
    double fit(IndexHit hit) {
        if (hit.measure(Measure.DATED) == 0) {
            return periodsAt(0).stream().anyMatch(Period::isOpen) ? UNDATED_IN_OPEN_RANGE : 0;
        }
        long offset = hit.measure(Measure.UTC_OFFSET);
        return DateNearness.of(hit.measure(Measure.STATED) + TimeUnit.SECONDS.toMicros(offset), periodsAt(offset));
    }

    /** Selects the entries that fit well enough to gain much. */
    Clause near() {
        return DateNearness.near(periodsAt(0));
    }

    private List<Period> periodsAt(long offsetSeconds) {
        return periodsByToday.computeIfAbsent(
                LocalDate.ofInstant(now.plusSeconds(offsetSeconds), ZoneOffset.UTC),
                today -> DateMentions.periodsIn(question, today));
    }
}
