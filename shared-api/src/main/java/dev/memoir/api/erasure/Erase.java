package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;

/** Erases things whose restore window has ended, and counts them. It skips what is already erased or has been restored. */
public record Erase(Caller caller, List<ErasureCandidate> things) implements Command<Tally> {}
