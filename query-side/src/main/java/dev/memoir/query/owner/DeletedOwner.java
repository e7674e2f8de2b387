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
 * A deleted agent, collection or vector store that rows may still refer to. A deletion is a single event, however much
 * the owner had, so reads use this row to hide or reassign its contents until the clean-up saga has finished.
 *
 * @param heir the stream of the collection that its memories are reassigned to
 * @param heirId the id by which callers know that collection
 */
public record DeletedOwner(
        Owner owner,
        String stream,
        Fate fate,
        @Nullable String heir,
        @Nullable String heirId) {

    /** "Departure" is this row's stored name, here and in its key. */
    static final Term KIND = Term.of("kind", "departure");

    public static String keyOf(String stream) {
        return stream + "/departure";
    }

    public void record(Event deletion, Views views) {
        views.store().updateFields(stream, Validity.until(deletion.at()));
        IndexedFields fields = Validity.from(deletion.tenant(), deletion.at())
                .with(KIND)
                .with(Measure.CREATED, deletion.at())
                .build();
        views.put(keyOf(stream), fields, this);
    }
}
