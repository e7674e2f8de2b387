package dev.memoir.api.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetEntry(Caller caller, String agentId, String key) implements Query<EntryView> {}
