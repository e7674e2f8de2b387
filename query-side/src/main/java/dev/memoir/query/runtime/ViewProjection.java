package dev.memoir.query.runtime;

import dev.memoir.query.port.store.Views;

/**
 * A bean whose {@code @EventHandler} methods fill the read models, through a {@link Views} parameter. Applying the
 * events from any earlier position again must end in the same rows.
 */
public interface ViewProjection {}
