package dev.memoir.api.compaction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;

/** Finds a page of the memories that a job archived and that are still archived. */
public record FindAbsorbed(Caller caller, String job, int limit) implements Query<FindAbsorbed.Found> {
    public record Found(List<String> streams) {}
}
