package dev.memoir.query.recall.ranking;

import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.dates.Period;
import dev.memoir.query.recall.signals.TimeInputs;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** How well a time fits the periods that a question mentions, from 0 to 1. */
final class DateNearness {

    private static final long DAY = Duration.ofDays(1).toNanos() / 1000;
    private static final long FADE_BEFORE = DAY;

    /** People tell of things afterwards. */
    private static final long FADE_AFTER = 7 * DAY;

    /** The day that was named must beat the hours just outside it. */
    private static final double JUST_OUTSIDE = 0.8;

    private static final double FAR_FROM_THE_EDGE = 0.7;
    private static final long FADE_FROM_THE_EDGE = 30 * DAY;

    private DateNearness() {}

    /** @param time in microseconds, as the memory's own clock showed it */
    static double of(long time, List<Period> periods) {
        double best = 0;
        for (Period period : periods) {
            best = Math.max(best, period.weight() * of(time, period));
        }
        return best;
    }

    private static double of(long time, Period period) {
        double sinceStart = (double) (time - Micros.of(period.days().start()));
        double untilEnd = (double) (Micros.of(period.days().end()) - time);
        if (sinceStart < 0 || untilEnd <= 0) {
            double fade = sinceStart < 0 ? sinceStart / FADE_BEFORE : untilEnd / FADE_AFTER;
            return period.kind() == Period.Kind.AROUND ? JUST_OUTSIDE * Math.exp(fade) : 0;
        }
        return switch (period.kind()) {
            case AROUND, WITHIN, SINCE -> 1;
            case AFTER -> awayFromEdge(sinceStart);
            case BEFORE -> awayFromEdge(untilEnd);
        };
    }

    private static double awayFromEdge(double distance) {
        return FAR_FROM_THE_EDGE + (1 - FAR_FROM_THE_EDGE) * Math.exp(-distance / FADE_FROM_THE_EDGE);
    }

    /** Selects the entries that are near enough to gain much. The margin of a day allows for any offset. */
    static Clause near(List<Period> periods) {
        Clause inAnyPeriod = new Clause.Any(periods.stream()
                .flatMap(period -> {
                    long from = Micros.of(period.days().start()) - DAY;
                    long to = Micros.of(period.days().end()) + (period.kind() == Period.Kind.AROUND ? FADE_AFTER : DAY);
                    return Stream.<Clause>of(
                            new Clause.Within(Measure.OCCURRED, from, to),
                            new Clause.Compares(TimeInputs.EDITED, (double) from, (double) to));
                })
                .toList());
        return Clause.all(inAnyPeriod, Clause.has(TimeInputs.DATED));
    }
}
