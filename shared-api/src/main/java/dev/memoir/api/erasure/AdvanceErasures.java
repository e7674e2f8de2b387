package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;

/**
 * Erases a page for each of some erasures, and counts the things. An erasure whose page is empty loses its own content
 * key, since its request names the user.
 */
public record AdvanceErasures(Caller caller, List<FindTargeted.Page> pages) implements Command<Tally> {}
