package dev.memoir.query.recall.signals;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.dates.DateMentions;
import java.util.Map;

/** Computes what ranking knows about the times of a memory. */
final class TimeInputs {

    private TimeInputs() {}

    static void add(MemoryTraits traits, MemoryText text, IndexedFields.Builder fields, Map<Integer, Integer> words) {
        fields.with(Measure.STATED, traits.occurredAt());
        if (text.conversationId() != null) {
            fields.with(Measure.TELLS_WHEN, DateMentions.tellsWhen(text.content()) ? 1 : 0);
        }
        // When a plain fact was stored says nothing about the times that it is about.
        if (text.conversationId() != null
                || traits.type() == MemoryType.EPISODIC
                || !traits.occurredAt().equals(traits.createdAt())) {
            fields.with(Measure.DATED, 1);
        }
    }
}
