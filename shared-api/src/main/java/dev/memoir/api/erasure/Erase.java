package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Erases things for a saga, and counts them. What is erased already, or has been restored, is passed over.
 *
 * @param erasure the stream of the erasure that asks, or null if the things were deleted too long ago
 */
public record Erase(Caller caller, @Nullable String erasure, List<ErasureCandidate> things) implements Command<Tally> {}
