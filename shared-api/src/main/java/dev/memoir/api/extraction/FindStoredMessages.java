package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.message.Query;
import java.time.Instant;
import java.util.List;

/** Finds the next few messages for a job that reads stored messages again. They are all of one conversation. */
public record FindStoredMessages(Caller caller, MemoryFilter filter, Instant upTo, MessageCursor from, int limit)
        implements Query<FindStoredMessages.Found> {

    /** @param messages streams; none at the end */
    public record Found(List<String> messages, MessageCursor next) {}
}
