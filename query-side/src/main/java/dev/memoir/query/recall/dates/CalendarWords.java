package dev.memoir.query.recall.dates;

import java.time.LocalDate;
import java.time.MonthDay;
import java.time.YearMonth;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** The ids of the words that stand in the index for a date, however it was spelt. */
final class CalendarWords {

    private static final int SEED = 0x64617465;

    private CalendarWords() {}

    static int day(LocalDate day) {
        return id("day " + day);
    }

    /** The same for 3 April and 4 March, so that one word finds both readings of 3/4/2025. */
    static int dayEitherWay(LocalDate day) {
        int low = Math.min(day.getMonthValue(), day.getDayOfMonth());
        int high = Math.max(day.getMonthValue(), day.getDayOfMonth());
        return id("either " + day.getYear() + " " + low + " " + high);
    }

    /** That month, or a day in it. */
    static int inMonth(LocalDate day) {
        return id("in " + YearMonth.from(day));
    }

    static int inYear(LocalDate day) {
        return id("in " + day.getYear());
    }

    static int dayOfAnyYear(LocalDate day) {
        return id("any " + MonthDay.from(day));
    }

    static int inMonthOfAnyYear(LocalDate day) {
        return id("any " + day.getMonth());
    }

    /** A day that was written without a year. */
    static int dayWithoutYear(LocalDate day) {
        return id("only " + MonthDay.from(day));
    }

    /** A month that was written without a day. */
    static int monthWithoutDay(LocalDate day) {
        return id("only " + YearMonth.from(day));
    }

    private static int id(String name) {
        return StringHelper.murmurhash3_x86_32(new BytesRef(name), SEED);
    }
}
