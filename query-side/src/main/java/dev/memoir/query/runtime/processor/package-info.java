/**
 * Runs one Axon tracking processor for each read store. Start at {@code ProjectionRunner}. The position is kept in the
 * store itself ({@code CheckpointTokenStore}), and {@code CatchUpGate} refuses reads until it has caught up.
 */
@NullMarked
package dev.memoir.query.runtime.processor;

import org.jspecify.annotations.NullMarked;
