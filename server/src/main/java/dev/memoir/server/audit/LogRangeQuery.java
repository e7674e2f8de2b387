package dev.memoir.server.audit;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.audit.LogRange;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import org.jspecify.annotations.Nullable;

/** The query parameters that page through events. */
public record LogRangeQuery(
        @Nullable String after,
        @Nullable String before,
        @Nullable Direction order,
        @Nullable Integer limit) {
    public enum Direction {
        ASC,
        DESC
    }

    LogRange range() {
        return new LogRange(
                position("after", after, EventLog.START),
                position("before", before, LogRange.END),
                order == Direction.DESC,
                requireNonNullElse(limit, LogRange.DEFAULT_LIMIT));
    }

    public static long position(String field, @Nullable String text, long fallback) {
        if (text != null && !text.matches("-1|\\d{1,15}")) {
            throw new Refusal.Invalid(
                    field, field + " must be a position in the log, such as an item's position or a page's next");
        }
        return text == null ? fallback : Long.parseLong(text);
    }
}
