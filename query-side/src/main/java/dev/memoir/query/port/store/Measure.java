package dev.memoir.query.port.store;

import java.util.Locale;

/** The whole numbers that a row may carry. Times are in microseconds since 1970. */
public enum Measure {
    /** When the thing was created. Lists are in this order. */
    CREATED(true),
    /** When this version began to hold, inclusive. */
    FROM(true),
    /** When this version ceased to hold, exclusive; absent while it holds. */
    UNTIL(true),
    OCCURRED(true),
    EXPIRES(true),
    /** The last access or write. */
    TOUCHED(true),
    BYTES(true),
    /** The {@link Term#number} of the conversation. */
    THREAD(true),
    /** The order in which compaction takes memories. Only the read models have it. */
    LIKENESS(true),
    SPEAKER(false),
    /** In words. */
    LENGTH(false),
    /** In thousandths. */
    CONFIDENCE(false),
    /** The thousandths of the text that are questions. */
    ASKING(false),
    /** 1 if the text says when something happened. */
    TELLS_WHEN(false),
    /** 1 if {@link #OCCURRED} is the time of an event, and not merely that of storing. */
    DATED(false),
    /** 0 for hot, and rising as a memory cools. */
    COOLNESS(false);

    private final boolean indexed;

    Measure(boolean indexed) {
        this.indexed = indexed;
    }

    /** Whether stores can select, sort and add up by it. The others only travel with a row, for ranking. */
    public boolean indexed() {
        return indexed;
    }

    /** Its name in a store on another server. */
    public String field() {
        return name().toLowerCase(Locale.ROOT);
    }
}
