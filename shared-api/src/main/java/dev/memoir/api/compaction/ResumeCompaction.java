package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Tells where a job stands. It starts one that is pending, and fails one whose collection is gone. */
public record ResumeCompaction(Caller caller, String job) implements Command<JobState> {}
