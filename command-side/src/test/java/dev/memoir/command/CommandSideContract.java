package dev.memoir.command;

import static dev.memoir.command.Requests.RULES;
import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.createAgent;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.renameCollection;
import static dev.memoir.command.Requests.rewrite;
import static dev.memoir.command.Requests.store;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.KeyView;
import dev.memoir.api.access.ListKeys;
import dev.memoir.api.access.RevokeKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryEvent.MemoryUpdated;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Paging;
import dev.memoir.common.port.KeyAuthenticator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What commands do together, on each database. */
abstract class CommandSideContract {

    @AutoClose
    final TestStorage storage;

    TestNode node;

    CommandSideContract(TestStorage storage) {
        this.storage = storage;
    }

    @BeforeEach
    void start() {
        node = storage.start();
    }

    @Test
    void everythingCarriesOnAfterARestart() {
        Caller scout = node.newAgent("scout");
        String collection = node.newCollection(scout);
        MemoryView stored = node.store(scout, "Tea", null, collection);
        node.close();

        MemoryView updated = storage.start().send(rewrite(scout, stored.id(), Expected.version(1), "Coffee"));

        assertThat(updated)
                .extracting(
                        MemoryView::content,
                        MemoryView::version,
                        MemoryView::agentId,
                        MemoryView::collectionId,
                        MemoryView::createdAt)
                .containsExactly("Coffee", 2L, "scout", collection, stored.createdAt());
    }

    @Test
    void anEventNamesItsTenantActorAndCorrelationAndNothingElse() {
        node.send(
                store("Tea"),
                Map.of(
                        MetaDataKeys.CORRELATION_ID,
                        "c1",
                        MetaDataKeys.IDEMPOTENCY_KEY,
                        "k",
                        MetaDataKeys.REQUEST_DIGEST,
                        "d"));

        assertThat(node.events().get(0).getMetaData())
                .containsExactlyInAnyOrderEntriesOf(
                        Map.of("tenant", Caller.DEFAULT_TENANT, "actor", "key_writer", "correlationId", "c1"));
    }

    @Test
    void aNewTenantsEventsAreItsOwnAndItsFirstKeyWorks() {
        Secret secret = Secret.generate();
        node.send(new CreateTenant(Caller.ROOT, "tenant_acme", "Acme", "key_first", secret.hash()));

        assertThat(node.bean(KeyAuthenticator.class).authenticate(secret))
                .contains(new Caller("tenant_acme", "key_first", Scope.ADMIN, null));
        assertThat(node.events())
                .hasSize(2)
                .allSatisfy(event -> assertThat(event.getMetaData())
                        .containsEntry("tenant", "tenant_acme")
                        .containsEntry("actor", "key_root")
                        .containsKey("correlationId"));
    }

    @Test
    void aBatchKeepsItsOrder() {
        List<MemoryDraft> drafts = IntStream.range(0, 100)
                .mapToObj(i -> draft("Turn " + i, null, null))
                .toList();

        List<MemoryView> stored = node.send(new StoreMemories(WRITER, drafts)).memories();

        List<String> ids = drafts.stream().map(MemoryDraft::stream).toList();
        assertThat(stored).extracting(MemoryView::id).isEqualTo(ids);
        assertThat(stored).extracting(MemoryView::createdAt).isSorted().doesNotHaveDuplicates();
        assertThat(node.events())
                .extracting(event -> ((Event) event.getPayload()).stream())
                .isEqualTo(ids);
    }

    @Test
    void aBatchThatIsRefusedLeavesNothingBehind() {
        MemoryDraft good = draft("Tea", null, null);

        assertThatThrownBy(() -> node.send(new StoreMemories(WRITER, List.of(good, draft("Coffee", "nobody", null)))))
                .isInstanceOf(Refusal.NotFound.class);

        assertThat(node.events()).isEmpty();
        assertThat(node.send(new StoreMemory(WRITER, good)).version()).isOne();
    }

    @Test
    void aStreamThatIsUsedTwiceIsAConflict() {
        StoreMemory command = store("Tea");
        node.send(command);

        assertThatThrownBy(() -> node.send(command)).isInstanceOf(Refusal.Conflict.class);
        assertThat(node.events()).hasSize(1);
    }

    @Test
    void deleteManyCountsOnlyWhatTheCallerCanSee() {
        Caller scout = node.newAgent("scout");
        String own = node.store(scout, "Mine", null, null).id();
        String unowned = node.store(WRITER, "Ours", null, null).id();
        String foreign = node.store(STRANGER, "Theirs", null, null).id();
        List<String> ids = List.of(own, own, unowned, foreign, "mem_missing", scout.agent().stream(), "\0");

        assertThat(node.send(new DeleteMemories(scout, ids)).count()).isOne();
        assertThat(node.send(new DeleteMemories(WRITER, ids)).count()).isOne();
        assertThat(node.send(new DeleteMemories(STRANGER, ids)).count()).isOne();
    }

    @Test
    void deletingAnAgentIsOneEventThatEndsItsKeysAndMemoriesAndFreesItsId() {
        Caller scout = node.newAgent("scout");
        String memory = node.store(scout, "Tea", null, null).id();
        int before = node.events().size();

        node.send(new DeleteAgent(WRITER, "scout", Expected.ANY));

        assertThat(node.events()).hasSize(before + 1);
        assertThat(node.listKeys(Caller.ROOT, new Paging(20, 0)).items()).isEmpty();
        node.send(createAgent(WRITER, "scout"));
        assertThatThrownBy(() -> node.send(rewrite(WRITER, memory, "Coffee"))).isInstanceOf(Refusal.NotFound.class);
        assertThatThrownBy(() -> node.store(scout, "Coffee", null, null)).isInstanceOf(Refusal.NotFound.class);
    }

    @Test
    void aMemoryFollowsItsCollectionsFateThroughEveryHeir() {
        List<String> chain =
                Stream.generate(() -> node.newCollection(WRITER)).limit(3).toList();
        String memory = node.store(WRITER, "Tea", null, chain.get(0)).id();
        node.send(new DeleteCollection(WRITER, chain.get(0), Expected.ANY, false, chain.get(1)));
        node.send(new DeleteCollection(WRITER, chain.get(1), Expected.ANY, false, chain.get(2)));

        MemoryView untouched = node.send(rewrite(WRITER, memory, "Tea"));
        assertThat(untouched.version()).isOne();
        assertThat(untouched.collectionId()).isEqualTo(chain.get(2));

        assertThat(node.send(rewrite(WRITER, memory, "Coffee")).collectionId()).isEqualTo(chain.get(2));
        assertThat(node.events())
                .last()
                .extracting(
                        event -> ((MemoryUpdated) event.getPayload()).traits().collection())
                .isEqualTo(chain.get(2));

        node.send(new DeleteCollection(WRITER, chain.get(2), Expected.ANY, false, null));
        assertThat(node.send(rewrite(WRITER, memory, "Water")).collectionId()).isNull();
    }

    @Test
    void aMemoryIsGoneWithTheHeirThatWasDeletedWithItsMemories() {
        String first = node.newCollection(WRITER);
        String heir = node.newCollection(WRITER);
        String memory = node.store(WRITER, "Tea", null, first).id();
        node.send(new DeleteCollection(WRITER, first, Expected.ANY, false, heir));
        node.send(new DeleteCollection(WRITER, heir, Expected.ANY, true, null));

        assertThatThrownBy(() -> node.send(new DeleteMemory(WRITER, memory, Expected.ANY)))
                .isInstanceOf(Refusal.NotFound.class);
        assertThatThrownBy(() -> node.store(WRITER, "Coffee", null, heir)).isInstanceOf(Refusal.NotFound.class);
    }

    @Test
    void aCollectionThatKeepsItsIdInAnotherTenantIsKnownThereByThatIdAlone() {
        String id = node.newCollection(WRITER);
        String stream = Ids.collection();
        node.send(new CreateCollection(
                STRANGER, stream, new CollectionProfile(id, "Copy", null, JsonText.EMPTY_OBJECT), RULES));

        assertThat(node.send(renameCollection(STRANGER, id, Expected.ANY, "Theirs"))
                        .version())
                .isEqualTo(2);
        assertThat(node.send(renameCollection(WRITER, id, Expected.version(1), "Ours"))
                        .name())
                .isEqualTo("Ours");
        assertThatThrownBy(() -> node.store(STRANGER, "Tea", null, stream)).isInstanceOf(Refusal.NotFound.class);
    }

    @Test
    void keysAreListedNewestFirstAndABoundKeySeesItsAgentsAlone() {
        Caller scout = node.newAgent("scout");
        Caller reader = node.newKey(Caller.ROOT, Scope.READ, null);
        Caller helper = node.newKey(scout, Scope.WRITE, null);
        node.newKey(STRANGER, Scope.READ, null);

        ListKeys.Page page = node.listKeys(Caller.ROOT, new Paging(2, 0));
        assertThat(page.items()).extracting(KeyView::id).containsExactly(helper.actor(), reader.actor());
        assertThat(page.total()).isEqualTo(3);
        assertThat(page.hasMore()).isTrue();
        assertThat(node.listKeys(scout, new Paging(20, 0)).items())
                .extracting(KeyView::agentId)
                .containsExactly("scout", "scout");
        assertThatThrownBy(() -> node.listKeys(reader, new Paging(20, 0))).hasCauseInstanceOf(Refusal.Forbidden.class);
        assertThatThrownBy(() -> node.send(new RevokeKey(Caller.ROOT, "\0"))).isInstanceOf(Refusal.NotFound.class);
    }
}
