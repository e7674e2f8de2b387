package dev.memoir.server.audit;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.audit.Stretch;
import dev.memoir.api.log.EventLog;
import dev.memoir.api.refusal.Refusal;
import org.jspecify.annotations.Nullable;

/** The query parameters that page through events. */
record StretchQuery(
        @Nullable String after,
        @Nullable String before,
        @Nullable Direction order,
        @Nullable Integer limit) {
    enum Direction {
        ASC,
        DESC
    }

    Stretch stretch() {
        return new Stretch(
                position("after", after, EventLog.START),
                position("before", before, Stretch.END),
                order == Direction.DESC,
                requireNonNullElse(limit, Stretch.DEFAULT_LIMIT));
    }

    static long position(String field, @Nullable String text, long fallback) {
        if (text != null && !text.matches("-1|\\d{1,15}")) {
            throw new Refusal.Invalid(
                    field, field + " must be a position in the log, such as an item's position or a page's next");
        }
        return text == null ? fallback : Long.parseLong(text);
    }
}
