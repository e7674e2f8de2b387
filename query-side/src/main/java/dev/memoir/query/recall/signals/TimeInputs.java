package dev.memoir.query.recall.signals;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.value.Micros;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.recall.dates.DateMentions;
import dev.memoir.query.recall.dates.StoredDates;
import dev.memoir.query.recall.keyword.Keywords;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;

/** Computes what ranking knows about the times of a memory. */
public final class TimeInputs {

    /** The time of a fact's edit, in microseconds. Unlike {@link Measure#STATED}, a clause can select by it. */
    public static final Term EDITED = Term.of("edited at");

    /** Selects the entries that have {@link Measure#DATED}. */
    public static final Term DATED = Term.of("dated");

    private TimeInputs() {}

    static void add(MemoryTraits traits, MemoryText text, IndexedFields.Builder fields, Map<Integer, Integer> words) {
        OffsetDateTime stated = text.stated(traits.occurredAt());
        fields.with(Measure.STATED, stated.toInstant());
        if (!stated.getOffset().equals(ZoneOffset.UTC)) {
            fields.with(Measure.UTC_OFFSET, stated.getOffset().getTotalSeconds());
        }
        if (text.editedAt() != null) {
            fields.with(new Quantity(EDITED, (double) Micros.of(text.editedAt())));
        }
        StoredDates.wordsOf(text.content() + " | " + String.join(" | ", text.tags()))
                .forEach((word, weight) -> words.putIfAbsent(word, (int) Math.ceil(weight * Keywords.WEIGHT_UNIT)));
        if (text.conversationId() != null) {
            fields.with(Measure.TELLS_WHEN, DateMentions.tellsWhen(text.content()) ? 1 : 0);
        }
        // When a plain fact was stored says nothing about the times that it is about.
        if (text.conversationId() != null
                || text.editedAt() != null
                || traits.type() == MemoryType.EPISODIC
                || !traits.occurredAt().equals(traits.createdAt())) {
            fields.with(Measure.DATED, 1).with(DATED);
        }
    }
}
