package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Erases things for a saga, and counts them. It skips what is already erased or has been restored.
 *
 * @param erasure the stream of the erasure request, or null if the things are erased because their restore window
 *     ended
 */
public record Erase(Caller caller, @Nullable String erasure, List<ErasureCandidate> things) implements Command<Tally> {}
