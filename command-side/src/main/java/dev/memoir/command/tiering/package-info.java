/**
 * Cools and expires memories by the {@code CoolingPolicy}, and logs their accesses. Start at {@code TieringSaga}. There
 * is one for each scope, which here means an agent, or a tenant's memories that have no agent.
 */
@NullMarked
package dev.memoir.command.tiering;

import org.jspecify.annotations.NullMarked;
