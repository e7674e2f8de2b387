package dev.memoir.query.recall.ranking;

import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.dates.DateRange;
import java.time.Duration;
import java.util.List;

/** How near a time is to the periods that a question mentions: 1 inside one, fading quickly before and slowly after. */
final class DateNearness {

    private static final double DAY = Duration.ofDays(1).toNanos() / 1000.0;
    private static final double FADE_BEFORE = DAY;
    private static final double FADE_AFTER = 7 * DAY;

    private DateNearness() {}

    static double of(long time, List<DateRange> periods) {
        double nearest = 0;
        for (DateRange period : periods) {
            double early = Math.max(0, Micros.of(period.start()) - time) / FADE_BEFORE;
            double late = Math.max(0, time - Micros.of(period.end())) / FADE_AFTER;
            nearest = Math.max(nearest, Math.exp(-early - late));
        }
        return nearest;
    }

    /** Selects the entries that are near enough to gain much. */
    static Clause near(List<DateRange> periods) {
        return new Clause.Any(periods.stream()
                .<Clause>map(period -> new Clause.Within(
                        Measure.OCCURRED,
                        Micros.of(period.start()) - (long) FADE_BEFORE,
                        Micros.of(period.end()) + (long) FADE_AFTER))
                .toList());
    }
}
