package dev.memoir.server.adapter.mem0;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.CorrectMemories;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryPatchBuilder;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Paging;
import dev.memoir.server.memory.MemoryBatches;
import dev.memoir.server.runtime.capacity.Capacities;
import dev.memoir.server.runtime.capacity.Reservation;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Deletes all that matches a condition, a page at a time, so that it never holds the write lock for long. */
@Component
record BulkDeletion(Dispatcher dispatcher, Capacities capacities) {

    /** Deletes what belongs to some users, agents, apps or runs, and counts it without the facts that went with their messages. */
    int deleteWithMessages(Caller caller, Condition owners) {
        MemoryFilter all = MemoryFilter.NONE.withCondition(owners).withTiers(EnumSet.allOf(Tier.class));
        // Messages go first and take their facts along, except a fact that was also said in another run.
        return forAll(caller, all.withOrigins(Set.of(Origin.MESSAGE)), ids -> new DeleteMemories(caller, ids))
                + forAll(caller, all, ids -> new DeleteMemories(caller, ids));
    }

    /**
     * Deletes what a list would show, and counts it. A message that matches is only archived, since deleting it would
     * take along facts that do not match.
     */
    int deleteListed(Caller caller, Condition condition) {
        int deleted = forAll(caller, Selection.listed(condition), ids -> corrections(caller, ids, null));
        MemoryPatch archive = MemoryPatchBuilder.builder().tier(Tier.ARCHIVED).build();
        forAll(
                caller,
                MemoryFilter.NONE.withCondition(condition).withOrigins(Set.of(Origin.MESSAGE)),
                ids -> corrections(caller, ids, archive));
        return deleted;
    }

    private static CorrectMemories corrections(Caller caller, List<String> ids, @Nullable MemoryPatch patch) {
        return new CorrectMemories(
                caller,
                ids.stream()
                        .map(id -> new CorrectMemories.Correction(id, patch))
                        .toList());
    }

    /** Only one batch is taken, since its command may also change the others. */
    private List<String> firstIds(Caller caller, MemoryFilter filter) {
        try (Reservation rows = capacities.reservationFor(caller.tenant())) {
            return MemoryBatches.idsOf(MemoryBatches.largestPage(
                            limit -> dispatcher.ask(new ListMemories(caller, filter, new Paging(limit, 0)), rows)))
                    .stream()
                    .findFirst()
                    .orElse(List.of());
        }
    }

    /** @param command makes some memories stop matching the filter */
    private int forAll(Caller caller, MemoryFilter filter, Function<List<String>, Command<?>> command) {
        caller.require(Scope.WRITE);
        int count = 0;
        List<String> previous = List.of();
        while (true) {
            List<String> ids = firstIds(caller, filter);
            if (ids.isEmpty()) {
                return count;
            }
            if (ids.equals(previous)
                    || !dispatcher.awaitVisible(
                            caller, dispatcher.send(command.apply(ids), null).events(), List.of())) {
                throw new Refusal.Unavailable(
                        "Only a part was deleted, since the read stores are behind. Repeat the request");
            }
            count += ids.size();
            previous = ids;
        }
    }
}
