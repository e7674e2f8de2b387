/**
 * The view store's port, and the query language of both read stores. Start at {@code Views}, which features call.
 *
 * <p>A {@code Row} has a key, a JSON body and {@code IndexedFields}. Those are its tenant, its {@code Term}s (hashed
 * values that match exactly), its {@code Measure}s (built-in numbers and times) and its {@code Quantity}s (numbers
 * that users name). A {@code Clause} selects rows by them, and {@code Validity} says when a row was current.
 */
@NullMarked
package dev.memoir.query.port.store;

import org.jspecify.annotations.NullMarked;
