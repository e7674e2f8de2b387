package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Returns a job's state. It starts a job that is pending, and fails one whose collection was deleted. */
public record ResumeCompaction(Caller caller, String job) implements Command<JobState> {}
