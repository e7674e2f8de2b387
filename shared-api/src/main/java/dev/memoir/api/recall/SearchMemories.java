package dev.memoir.api.recall;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;

/** Finds the memories whose content and tags have all of some plain words, best first. */
public record SearchMemories(Caller caller, String words, MemoryFilter filter, Paging paging)
        implements Query<MemoryPage> {

    public SearchMemories {
        Check.notBlank("q", Check.present("q", words));
        Check.text("q", words, Limits.QUERY_BYTES);
    }
}
