/** Runs one Axon tracking processor for each read store, and shares its segments between nodes. */
@NullMarked
package dev.memoir.query.runtime.processor;

import org.jspecify.annotations.NullMarked;
