package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.cue.Cues;
import dev.memoir.query.index.Entry;
import dev.memoir.query.indexing.Indexer;
import dev.memoir.query.projection.IndexProjection;
import dev.memoir.query.projection.Projecting;
import dev.memoir.query.store.Facets;
import java.util.Map;
import org.axonframework.eventhandling.EventHandler;

/** Keeps an entry for each version of each memory, under the same key as its row. */
@Projecting
final class MemoryIndexProjection implements IndexProjection {

    private final Unsealer unsealer;

    MemoryIndexProjection(Unsealer unsealer) {
        this.unsealer = unsealer;
    }

    @EventHandler
    void on(MemoryEvent event, Indexer indexer) {
        OpenedVersion.closePrevious(event, indexer.index());
        if (event instanceof MemoryVersion version) {
            OpenedVersion.of(version, unsealer).ifPresent(opened -> put(opened, indexer));
        }
    }

    private static void put(OpenedVersion version, Indexer indexer) {
        MemoryText text = version.text();
        Facets.Builder facets = version.facets();
        Map<Integer, Integer> words = Cues.add(version.event().traits(), text, facets);
        indexer.put(
                version.key(),
                facets.build(),
                words,
                new Entry.Awaited(version.event().text().key(), text.content()));
    }
}
