package dev.memoir.command.runtime.idempotency;

import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.createAgent;
import static dev.memoir.command.Requests.createCollection;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.renameAgent;
import static dev.memoir.command.Requests.renameCollection;
import static dev.memoir.command.Requests.rewrite;
import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.IssueKey;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;
import dev.memoir.command.Race;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

abstract class IdempotencyContract {

    @AutoClose
    private final TestStorage storage;

    private final TestNode node;

    IdempotencyContract(TestStorage storage) {
        this.storage = storage;
        this.node = storage.start();
    }

    @Test
    void aRepeatReturnsTheFirstResultAfterLaterChangesAndARestart() {
        AgentView agent = node.sendOnce("agent", createAgent(WRITER, "scout"));
        CollectionView collection = node.sendOnce("collection", createCollection(WRITER, "Notes"));
        StoreMemories.Stored batch = node.sendOnce("batch", batch());
        String id = batch.memories().get(0).id();
        MemoryView updated = node.sendOnce("update", rewrite(WRITER, id, "Water"));
        node.send(renameAgent(WRITER, "scout", Expected.ANY, "Ranger"));
        node.send(renameCollection(WRITER, collection.id(), Expected.ANY, "Diary"));
        Tally deleted = node.sendOnce("delete", new DeleteMemories(WRITER, List.of(id)));
        int events = node.events().size();
        node.close();

        TestNode restarted = storage.start();

        assertThat(restarted.sendOnce("agent", createAgent(WRITER, "scout"))).isEqualTo(agent);
        assertThat(restarted.sendOnce("collection", createCollection(WRITER, "Notes")))
                .isEqualTo(collection);
        assertThat(restarted.sendOnce("batch", batch())).isEqualTo(batch);
        assertThat(restarted.sendOnce("update", rewrite(WRITER, id, "Water"))).isEqualTo(updated);
        assertThat(restarted.sendOnce("delete", new DeleteMemories(WRITER, List.of(id))))
                .isEqualTo(deleted)
                .isEqualTo(new Tally(1));
        assertThat(restarted.events()).hasSize(events);
    }

    @Test
    void retriesThatRaceStoreOnce() {
        assertThat(new HashSet<>(Race.of(8, runner -> node.sendOnce("key", store("Tea")))))
                .hasSize(1);
        assertThat(node.events()).hasSize(1);
    }

    @Test
    void aKeyThatIsUsedForAnotherRequestIsAConflict() {
        node.sendOnce("key", store("Tea"));
        Map<String, String> other = Map.of(MetaDataKeys.IDEMPOTENCY_KEY, "key", MetaDataKeys.REQUEST_DIGEST, "other");

        assertThatThrownBy(() -> node.send(store("Coffee"), other)).isInstanceOf(Refusal.Conflict.class);
        assertThatThrownBy(() -> node.sendOnce("key", createAgent(WRITER, "scout")))
                .isInstanceOf(Refusal.Conflict.class);
    }

    @Test
    void callersDoNotShareKeysAndARefusalUsesNoneUp() {
        assertThatThrownBy(() -> node.sendOnce("key", new StoreMemory(WRITER, draft("Tea", "nobody", null))))
                .isInstanceOf(Refusal.NotFound.class);

        assertThat(Stream.of(WRITER, Caller.ROOT, STRANGER)
                        .map(caller -> node.sendOnce("key", new StoreMemory(caller, draft("Tea", null, null)))
                                .id()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aRepeatCannotShowASecretAgainAndNamesWhatWasMade() {
        node.sendOnce("key", new IssueKey(Caller.ROOT, "key_1", "hash1", Scope.READ, null, null));
        node.sendOnce("tenant", new CreateTenant(Caller.ROOT, "tenant_1", "Acme", "key_2", "hash2"));

        assertThatThrownBy(
                        () -> node.sendOnce("key", new IssueKey(Caller.ROOT, "key_3", "hash3", Scope.READ, null, null)))
                .isInstanceOf(Refusal.Conflict.class)
                .hasMessageContaining("key_1");
        assertThatThrownBy(() ->
                        node.sendOnce("tenant", new CreateTenant(Caller.ROOT, "tenant_2", "Acme", "key_4", "hash4")))
                .isInstanceOf(Refusal.Conflict.class)
                .hasMessageContaining("tenant_1");
    }

    @Test
    void aRepeatDoesNotBringBackWhatWasErased() {
        String id = node.sendOnce("key", store("Tea")).id();
        node.bean(ContentKeyStore.class).erase(WRITER.tenant(), List.of(id));

        assertThatThrownBy(() -> node.sendOnce("key", store("Tea"))).isInstanceOf(Refusal.NotFound.class);
    }

    @Test
    void aKeyIsFreeAgainAfterSevenDays() {
        MemoryView first = node.sendOnce("key", store("Tea"));

        storage.moveClock(Duration.ofDays(7).minusHours(1));
        assertThat(node.sendOnce("key", store("Tea"))).isEqualTo(first);

        storage.moveClock(Duration.ofHours(2));
        assertThat(node.sendOnce("key", store("Tea")).id()).isNotEqualTo(first.id());
    }

    private static StoreMemories batch() {
        return new StoreMemories(WRITER, List.of(draft("Tea", "scout", null), draft("Coffee", null, null)));
    }
}
