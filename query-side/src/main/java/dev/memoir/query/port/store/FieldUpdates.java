package dev.memoir.query.port.store;

import java.util.function.UnaryOperator;

/** What the projections of both stores do alike to a row or an index entry. */
public interface FieldUpdates {

    /** Changes the indexed fields of the row under a key, if there is one. The row need not have been published. */
    void updateFields(String key, UnaryOperator<IndexedFields> change);
}
