package dev.memoir.query.recall.dates;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A date at a place in a text.
 *
 * @param readings the days that it may stand for, of which there is at least one
 */
record Mention(int start, int end, DatePattern.Form form, List<DateRange> readings) {

    boolean everyYear() {
        return form == DatePattern.Form.DAY_OF_ANY_YEAR || form == DatePattern.Form.BARE_MONTH;
    }

    boolean isBare() {
        return form == DatePattern.Form.BARE_MONTH || form == DatePattern.Form.BARE_YEAR;
    }

    Mention map(UnaryOperator<DateRange> change) {
        return new Mention(start, end, form, readings.stream().map(change).toList());
    }
}
