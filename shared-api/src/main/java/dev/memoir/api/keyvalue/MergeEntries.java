package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import java.time.Instant;
import java.util.List;

/** Sets some keys of an agent that exists, all or none, and leaves its other keys alone. */
public record MergeEntries(Caller caller, String agentId, List<EntryDraft> drafts)
        implements Command<MergeEntries.Merged> {

    public static final int MAX_KEYS = 50;

    public MergeEntries {
        Check.name("agentId", agentId);
        if (drafts.size() > MAX_KEYS) {
            throw new Refusal.Invalid("memory", "too many keys (max " + MAX_KEYS + ")");
        }
        if (drafts.stream().map(draft -> draft.pair().key()).distinct().count() < drafts.size()) {
            throw new Refusal.Invalid("memory", "A key is given more than once");
        }
        drafts = List.copyOf(drafts);
    }

    /** @param at the time of the last of the writes */
    public record Merged(int count, Instant at) {}
}
