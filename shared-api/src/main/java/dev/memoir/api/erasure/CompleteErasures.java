package dev.memoir.api.erasure;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;

/** Records that erasures have left nothing in any store. Repeating it logs nothing. */
public record CompleteErasures(Caller caller, List<String> erasures) implements Command<Tally> {}
