package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetCompactionJob(Caller caller, String jobId) implements Query<JobView> {}
