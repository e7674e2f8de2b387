package dev.memoir.server.adapter.mem0;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Paging;
import dev.memoir.api.value.Tally;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Deletes all that matches a condition, a page at a time, so that it never holds the write lock for long. */
@Component
record BulkDeletion(Dispatcher dispatcher) {

    private static final Paging PAGE = new Paging(100, 0);

    /** Returns how many memories and messages it deleted. Facts that went with their messages are not counted. */
    int delete(Caller caller, Condition condition) {
        caller.require(Scope.WRITE);
        MemoryFilter all = MemoryFilter.NONE.withCondition(condition).withTiers(EnumSet.allOf(Tier.class));
        // Messages go first and take their facts along, except a fact that was also said in another run.
        return deleteAll(caller, all.withOrigins(Set.of(Origin.MESSAGE))) + deleteAll(caller, all);
    }

    private int deleteAll(Caller caller, MemoryFilter filter) {
        int deleted = 0;
        List<String> previous = List.of();
        while (true) {
            List<String> ids = dispatcher.ask(new ListMemories(caller, filter, PAGE)).items().stream()
                    .map(MemoryView::id)
                    .toList();
            if (ids.isEmpty()) {
                return deleted;
            }
            Dispatcher.Sent<Tally> sent = dispatcher.send(new DeleteMemories(caller, ids), null);
            if (ids.equals(previous) || !dispatcher.awaitVisible(caller, sent.events(), List.of())) {
                throw new Refusal.Unavailable(
                        "Only a part was deleted, since the read stores are behind. Repeat the request");
            }
            deleted += sent.result().count();
            previous = ids;
        }
    }
}
