package dev.memoir.common.port;

import dev.memoir.api.message.Command;

/**
 * Does a projection's slow work for a large command in advance, on the sender's thread. A projection handles all
 * tenants' events in order, so the same work there would keep every other tenant's writes waiting.
 */
public interface ProjectionWarmer {
    void prepareFor(Command<?> command);
}
