package dev.memoir.query.port.store;

import java.util.Locale;

/**
 * The built-in numeric fields of rows and index entries. Times are in microseconds since 1970. Add new ones at the end,
 * since Lucene's files hold each one's place in this list.
 */
public enum Measure {
    /** When the thing was created. Lists are in this order. */
    CREATED(true),
    /** When this version became valid, inclusive. */
    FROM(true),
    /** When this version stopped being valid, exclusive. The current version lacks it. */
    UNTIL(true),
    /** A memory's {@code occurredAt}. */
    OCCURRED(true),
    EXPIRES(true),
    /** The last access or write. */
    TOUCHED(true),
    BYTES(true),
    /** The {@link Term#number} of the conversation. */
    THREAD(true),
    /** The {@code CompactionSortKey}, in whose order compaction reads memories. Only the view store has it. */
    LIKENESS(true),
    /** The ids of the first and last word of the speaker's name, packed by {@code SpeakerNames}. */
    SPEAKER(false),
    /** The length of the text, in words. */
    LENGTH(false),
    /** The memory's confidence, in thousandths. */
    CONFIDENCE(false),
    /** The thousandths of the text that are questions. */
    ASKING(false),
    /** 1 if the text says when something happened. */
    TELLS_WHEN(false),
    /** 1 if {@link #OCCURRED} is the time of an event, and not merely that of storing. */
    DATED(false),
    /** 0 for hot, and rising as a memory cools. */
    COOLNESS(false),
    /** When a memory's text was said. */
    STATED(false),
    /** The seconds by which the clock that gave {@link #STATED} was ahead of UTC. */
    UTC_OFFSET(false),
    /** The ordinal of the memory's {@code Author}. */
    AUTHOR(false),
    /** A number that all repeats of one statement share. */
    WORDING(false),
    /** For a fact, the {@link Term#number} of the id of the latest message that it came from. */
    SOURCE(false),
    /** 1 if the text states a liking, a restriction or a standing instruction. */
    PREFERENCE(false);

    private final boolean indexed;

    Measure(boolean indexed) {
        this.indexed = indexed;
    }

    /** Whether stores can select, sort and add up by it. The others only travel with a row, for ranking. */
    public boolean indexed() {
        return indexed;
    }

    /** The field's name in MongoDB and Qdrant. */
    public String field() {
        return name().toLowerCase(Locale.ROOT);
    }
}
