/**
 * The interfaces that query-side features call and adapters implement. Each has a contract test that every adapter
 * passes.
 */
@NullMarked
package dev.memoir.query.port;

import org.jspecify.annotations.NullMarked;
