package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Event;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.recall.signals.SignalInputs;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import dev.memoir.query.runtime.indexing.Indexer;
import java.util.Map;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps an entry for each version of each memory, under the same key as its row. */
@Projection
@ProcessingGroup(Projection.INDEX)
record MemoryIndexProjection(Unsealer unsealer, WeighedWords weighed) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        return UnsealedVersion.previousKey(event);
    }

    @EventHandler
    void on(MemoryEvent event, Indexer indexer) {
        UnsealedVersion.closePrevious(event, indexer);
        if (event instanceof MemoryVersion version) {
            UnsealedVersion.of(version, unsealer).ifPresent(opened -> put(opened, indexer));
        }
    }

    private void put(UnsealedVersion version, Indexer indexer) {
        MemoryVersion event = version.event();
        IndexedFields.Builder fields = version.fields();
        MemoryText text = version.text();
        Map<Integer, Integer> words =
                SignalInputs.add(event.traits(), text, weighed.of(text.content(), text.tags()), fields);
        MemoryView memory = MemoryView.of(event.version(), event.at(), event.traits(), text);
        indexer.put(
                version.key(),
                fields.build(),
                words,
                MemoryVectors.textOf(event.text().key(), memory));
    }
}
