package dev.memoir.query.owner;

import dev.memoir.api.collection.Fate;
import dev.memoir.api.message.Event;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import org.jspecify.annotations.Nullable;

/**
 * An owner that is deleted, and that rows may still name. Its deletion is one event, however much it held, so reads apply
 * the fate. The row holds from the deletion until the clean-up is complete.
 *
 * @param heir the stream of the collection that takes the memories over
 * @param heirId the id by which callers know that collection
 */
public record DeletedOwner(
        Owner owner,
        String stream,
        Fate fate,
        @Nullable String heir,
        @Nullable String heirId) {

    static final Term KIND = Term.of("kind", "departure");

    public static String keyOf(String stream) {
        return stream + "/departure";
    }

    public void record(Event deletion, Views views) {
        views.store().relabel(stream, Validity.until(deletion.at()));
        IndexedFields facets = Validity.from(deletion.tenant(), deletion.at())
                .with(KIND)
                .with(Measure.CREATED, deletion.at())
                .build();
        views.put(keyOf(stream), facets, this);
    }
}
