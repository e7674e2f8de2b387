package dev.memoir.query.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.erasure.ErasureCandidate;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.Views;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeletedItemsProjectionTest {
    @Test
    void anEntryThatWasErasedBeforeItsDeletionIsNotListed(@TempDir Path folder) {
        try (ViewStore store = new LuceneReadStores(folder).views("1")) {
            Views views = new Views(store);
            store.put(new Row(
                    VersionKeys.of("entry_kept", 1), IndexedFields.of("t").build(), "{}"));

            for (String entry : List.of("entry_kept", "entry_erased")) {
                new DeletedItemsProjection().on(new EntryDeleted("t", entry, 2, Instant.EPOCH, "agent_a"), views);
            }
            store.publish();

            assertThat(views.all(Clause.has(DeletedItemsProjection.KIND), ErasureCandidate.class))
                    .extracting(ErasureCandidate::stream)
                    .containsExactly("entry_kept");
        }
    }
}
