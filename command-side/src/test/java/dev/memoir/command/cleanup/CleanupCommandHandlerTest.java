package dev.memoir.command.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.cleanup.CleanupEvent;
import dev.memoir.api.cleanup.CompleteCleanup;
import dev.memoir.api.cleanup.Deletion;
import dev.memoir.api.cleanup.Remains;
import dev.memoir.api.cleanup.SettleRemains;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.EntryEvent.EntryDeleted;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.messaging.Message;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CleanupCommandHandlerTest {

    private static final Caller SAGA = Caller.saga(Caller.DEFAULT_TENANT, "cleanup");

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final TestNode node = storage.start();

    @Test
    void aMemoryThatWasMovedAwayUnseenIsNotDeleted() {
        String collection = node.newCollection(Caller.ROOT);
        String memory = node.store(Caller.ROOT, "Tea", null, collection).id();
        node.send(new UpdateMemory(Caller.ROOT, memory, Expected.ANY, Requests.patch(null, new Change<>(null))));
        node.send(new DeleteCollection(Caller.ROOT, collection, Expected.ANY, true, null));

        assertThat(settle(collection, List.of(new MemoryAt(memory, 1)), List.of()))
                .isZero();

        assertThat(node.send(Requests.rewrite(Caller.ROOT, memory, "Coffee")).version())
                .isEqualTo(3);
    }

    @Test
    void stepsThatAreRepeatedLogNothingMore() {
        String agent = Ids.agent();
        EntryDraft entry = EntryDraft.of("k", JsonText.NULL);
        node.send(new PutEntry(Caller.ROOT, "scout", agent, entry, Precondition.NONE));
        MemoryAt memory =
                new MemoryAt(node.store(Caller.ROOT, "Tea", "scout", null).id(), 1);
        node.send(new DeleteAgent(Caller.ROOT, "scout", Expected.ANY));
        int before = node.events().size();

        for (int attempt = 0; attempt < 2; attempt++) {
            settle(agent, List.of(memory), List.of(entry.stream()));
            node.send(new CompleteCleanup(SAGA, agent));
        }

        assertThat(node.events().stream().skip(before))
                .<Class<?>>map(Message::getPayloadType)
                .containsExactly(MemoryDeleted.class, EntryDeleted.class, CleanupEvent.CleanupCompleted.class);
    }

    private int settle(String owner, List<MemoryAt> memories, List<String> entries) {
        Deletion deletion = new Deletion(owner, node.bean(InstantSource.class).instant(), Fate.DELETED, null);
        return node.send(new SettleRemains(SAGA, deletion, new Remains(memories, entries, List.of())))
                .count();
    }
}
