package dev.memoir.query.ranking;

import dev.memoir.query.dates.Period;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.Measure;
import java.time.Duration;
import java.util.List;

/** How near a time is to the periods that a question mentions: 1 inside one, fading quickly before and slowly after. */
final class DateNearness {

    private static final double DAY = Duration.ofDays(1).toNanos() / 1000.0;
    private static final double FADE_BEFORE = DAY;
    private static final double FADE_AFTER = 7 * DAY;

    private DateNearness() {}

    static double of(long time, List<Period> periods) {
        double nearest = 0;
        for (Period period : periods) {
            double early = Math.max(0, Measure.of(period.start()) - time) / FADE_BEFORE;
            double late = Math.max(0, time - Measure.of(period.end())) / FADE_AFTER;
            nearest = Math.max(nearest, Math.exp(-early - late));
        }
        return nearest;
    }

    /** Selects the entries that are near enough to gain much. */
    static Clause near(List<Period> periods) {
        return new Clause.Any(periods.stream()
                .<Clause>map(period -> new Clause.Within(
                        Measure.OCCURRED,
                        Measure.of(period.start()) - (long) FADE_BEFORE,
                        Measure.of(period.end()) + (long) FADE_AFTER))
                .toList());
    }
}
