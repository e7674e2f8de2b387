package dev.memoir.query.vectorstore;

import dev.memoir.api.vectorstore.RecordEvent;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;

/** The terms on the rows of stores and records, and on records' entries in the index. */
public final class StoreTerms {

    /** The term on the row that holds a store's whole name, with the namespace that its view leaves out. */
    public static final Term NAME = Term.of("kind", "store name");

    public static final Term RECORD = Term.of("kind", "record");

    private StoreTerms() {}

    /** Joins the rows of a store's records to the row of its name. */
    static Term partOf(String store) {
        return Term.of("part of", store);
    }

    /** The term on all that is kept of the record with this stream. */
    public static Term record(String stream) {
        return Term.of("record", stream);
    }

    static Term store(String stream) {
        return Term.of("store", stream);
    }

    static Term namespace(String namespace) {
        return Term.of("namespace", namespace);
    }

    static Term named(StoreName name) {
        return Term.of("id", "store", name.namespace(), name.name());
    }

    /** The term on the entries that hold a store's supplied vectors. */
    static Term supplied(String store) {
        return Term.of("supplied vectors", store);
    }

    /** The term on the entries that hold the server's embeddings of a store's contents. */
    static Term embedded(String store) {
        return Term.of("embedded contents", store);
    }

    /** What a record's row and its two entries share. */
    static IndexedFields.Builder recordFields(RecordEvent.RecordPut event) {
        return Validity.from(event.tenant(), event.at())
                .with(record(event.stream()))
                .with(Owner.STORE.of(event.store()))
                .with(Measure.CREATED, event.createdAt());
    }
}
