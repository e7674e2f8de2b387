package dev.memoir.command.memory;

import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.draft;
import static dev.memoir.command.Requests.patch;
import static dev.memoir.command.Requests.rewrite;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryEvent.MemoryDeleted;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.memory.MemoryEvent.MemoryUpdated;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Tally;
import dev.memoir.command.AggregateScenario;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Instant;
import java.util.List;
import org.axonframework.test.aggregate.FixtureConfiguration;
import org.axonframework.test.aggregate.TestExecutor;
import org.junit.jupiter.api.Test;

class MemoryTest extends AggregateScenario<Memory> {

    private static final JsonText METADATA = new JsonText("{\"n\":1.0}");

    private final String id = Ids.memory();

    MemoryTest() {
        super(Memory.class, MemoryTest::handlers);
    }

    @Test
    void aBoundKeyStoresForItsOwnAgent() {
        Caller scout = node.newAgent(id);
        String collection = node.newCollection(WRITER);
        MemoryTraits traits = new MemoryTraits(
                scout.agent().stream(), collection, MemoryType.EPISODIC, Tier.HOT, 0.5, true, NOW, EARLIER, null);
        MemoryText text = new MemoryText(
                id, id, collection, "Tea", List.of("t"), METADATA, "user", "chat", "host", null, List.of());

        fixture.givenNoPriorActivity()
                .when(new StoreMemory(
                        scout,
                        new MemoryDraft(
                                id,
                                "Tea",
                                null,
                                collection,
                                MemoryType.EPISODIC,
                                0.5,
                                true,
                                List.of("t"),
                                METADATA,
                                "user",
                                "chat",
                                "host",
                                EARLIER,
                                null,
                                null)))
                .expectResultMessagePayload(MemoryView.of(1, NOW, traits, text))
                .expectEventsMatching(only(() -> new MemoryStored(TENANT, id, 1, NOW, traits, holding(id, text))));
    }

    @Test
    void itOccurredWhenItWasStoredUnlessTheCallerSaysOtherwise() {
        MemoryDraft draft = draft("Tea", null, null);

        fixture.givenNoPriorActivity()
                .when(new StoreMemories(WRITER, List.of(draft)))
                .expectResultMessagePayload(new StoreMemories.Stored(
                        List.of(MemoryView.of(1, NOW, traits(NOW), text(draft.stream(), "Tea")))));
    }

    @Test
    void aBoundKeyMayNotStoreForAnotherAgent() {
        refused(
                Refusal.CrossAgent.class,
                fixture.givenNoPriorActivity().when(new StoreMemory(node.newAgent(id), draft("Tea", "other", null))));
    }

    @Test
    void anotherTenantsCollectionIsNotFound() {
        MemoryDraft draft = draft("Tea", null, node.newCollection(STRANGER));

        refused(Refusal.NotFound.class, fixture.givenNoPriorActivity().when(new StoreMemory(WRITER, draft)));
    }

    @Test
    void aPatchReplacesEveryFieldThatItNames() {
        String collection = node.newCollection(WRITER);
        Instant expiry = NOW.plusSeconds(60);
        MemoryPatch patch = new MemoryPatch(
                "Coffee",
                new Change<>(collection),
                MemoryType.IDENTITY,
                Tier.COLD,
                0.5,
                true,
                List.of("t"),
                METADATA,
                new Change<>("user"),
                new Change<>("chat"),
                new Change<>("host"),
                NOW,
                new Change<>(expiry));
        MemoryTraits traits =
                new MemoryTraits(null, collection, MemoryType.IDENTITY, Tier.COLD, 0.5, true, EARLIER, NOW, expiry);
        MemoryText text = new MemoryText(
                id, null, collection, "Coffee", List.of("t"), METADATA, "user", "chat", "host", null, List.of());

        givenMemory(id, EARLIER)
                .when(new UpdateMemory(WRITER, id, Expected.version(1), patch))
                .expectResultMessagePayload(MemoryView.of(2, NOW, traits, text))
                .expectEventsMatching(only(() -> new MemoryUpdated(TENANT, id, 2, NOW, traits, holding(id, text))));
    }

    @Test
    void aPatchThatChangesNothingMakesNoVersion() {
        givenMemory(id, EARLIER)
                .when(new UpdateMemory(WRITER, id, Expected.ANY, patch("Tea", new Change<>(null))))
                .expectResultMessagePayload(MemoryView.of(1, EARLIER, traits(EARLIER), text(id, "Tea")))
                .expectNoEvents();
    }

    @Test
    void itsTimeRisesEvenWhenTheClockIsBehind() {
        Instant future = NOW.plusSeconds(60);
        Instant next = future.plusNanos(1000);

        givenMemory(id, future)
                .when(rewrite(WRITER, id, "Coffee"))
                .expectResultMessagePayload(MemoryView.of(
                        2, next, traits(future), text(id, "Coffee").withEditedAt(next)));
    }

    @Test
    void isDeletedAtTheVersionAfterItsNewest() {
        givenMemory(id, EARLIER)
                .andGiven(new MemoryUpdated(TENANT, id, 2, EARLIER, traits(EARLIER), holding(id, text(id, "Coffee"))))
                .when(new DeleteMemory(WRITER, id, Expected.version(2)))
                .expectEvents(new MemoryDeleted(TENANT, id, 3, NOW));
    }

    @Test
    void anIdThatIsGivenTwiceIsDeletedOnce() {
        givenMemory(id, EARLIER)
                .when(new DeleteMemories(WRITER, List.of(id, id)))
                .expectResultMessagePayload(new Tally(1))
                .expectEvents(new MemoryDeleted(TENANT, id, 2, NOW));
    }

    @Test
    void aStaleUpdateIsRefused() {
        refused(Refusal.Stale.class, givenMemory(id, EARLIER).when(rewrite(WRITER, id, Expected.version(2), "Coffee")));
    }

    @Test
    void aStaleDeleteIsRefused() {
        refused(Refusal.Stale.class, givenMemory(id, EARLIER).when(new DeleteMemory(WRITER, id, Expected.version(2))));
    }

    @Test
    void aDeletedMemoryIsNotFound() {
        refused(
                Refusal.NotFound.class,
                givenMemory(id, EARLIER)
                        .andGiven(new MemoryDeleted(TENANT, id, 2, NOW))
                        .when(rewrite(WRITER, id, "Coffee")));
    }

    @Test
    void anErasedMemoryIsNotFound() {
        TestExecutor<Memory> given = givenMemory(id, EARLIER);
        keys.erase(TENANT, List.of(id));

        refused(Refusal.NotFound.class, given.when(rewrite(WRITER, id, "Coffee")));
    }

    @Test
    void anotherTenantDoesNotFindIt() {
        refused(
                Refusal.NotFound.class,
                givenMemory(id, EARLIER).when(rewrite(STRANGER, id, Expected.version(2), "Coffee")));
    }

    @Test
    void aBoundKeyDoesNotFindWhatItsAgentDoesNotOwn() {
        refused(
                Refusal.NotFound.class,
                givenMemory(id, EARLIER).when(new DeleteMemory(node.newAgent(id), id, Expected.ANY)));
    }

    @Test
    void aMemoryThatKeptAnIdIsFoundByIt() {
        String kept = Ids.memory();
        node.bean(StreamLookup.class).bind(TENANT, IdKind.MEMORY, kept, id);

        givenMemory(kept, EARLIER)
                .when(new DeleteMemory(WRITER, kept, Expected.ANY))
                .expectEvents(new MemoryDeleted(TENANT, id, 2, NOW));
    }

    @Test
    void aMemoryThatKeptAnIdIsNotFoundByItsStream() {
        refused(Refusal.NotFound.class, givenMemory("kept", EARLIER).when(new DeleteMemory(WRITER, id, Expected.ANY)));
    }

    private TestExecutor<Memory> givenMemory(String knownAs, Instant at) {
        return fixture.given(new MemoryStored(
                TENANT, id, 1, at, traits(at), keys.create(TENANT, id).seal(text(knownAs, "Tea"))));
    }

    private static MemoryTraits traits(Instant at) {
        return new MemoryTraits(null, null, MemoryType.SEMANTIC, Tier.HOT, 1, false, at, at, null);
    }

    private static MemoryText text(String id, String content) {
        return new MemoryText(
                id, null, null, content, List.of(), JsonText.EMPTY_OBJECT, null, null, null, null, List.of());
    }

    private static MemoryCommandHandler handlers(FixtureConfiguration<Memory> fixture) {
        AgentDirectory agents = node.bean(AgentDirectory.class);
        CollectionDirectory collections = node.bean(CollectionDirectory.class);
        MemoryRepository memories = new MemoryRepository(
                new EventStreams(fixture.getEventStore()),
                node.bean(StreamLookup.class),
                keys,
                node.bean(DerivationLinks.class),
                agents,
                collections,
                CLOCK);
        return new MemoryCommandHandler(
                memories,
                node.bean(DerivedMemories.class),
                node.bean(Superseding.class),
                agents,
                collections,
                keys,
                idempotency,
                CLOCK);
    }
}
