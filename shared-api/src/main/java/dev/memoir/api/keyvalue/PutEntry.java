package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/**
 * Sets one key, and creates the agent if there is none with that id.
 *
 * @param agentStream a new id, which is used if the agent is created
 */
public record PutEntry(Caller caller, String agentId, String agentStream, EntryDraft draft, Precondition precondition)
        implements Command<EntryView> {}
