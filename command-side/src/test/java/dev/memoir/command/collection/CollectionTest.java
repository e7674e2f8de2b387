package dev.memoir.command.collection;

import static dev.memoir.command.Requests.RULES;
import static dev.memoir.command.Requests.STRANGER;
import static dev.memoir.command.Requests.WRITER;
import static dev.memoir.command.Requests.renameCollection;

import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.collection.Fate;
import dev.memoir.api.collection.UpdateCollection;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.command.AggregateScenario;
import dev.memoir.command.runtime.eventstore.EventStreams;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventsourcing.eventstore.EventStore;
import org.axonframework.test.aggregate.TestExecutor;
import org.junit.jupiter.api.Test;

class CollectionTest extends AggregateScenario<MemoryCollection> {

    private final String id = Ids.collection();
    private final CollectionProfile profile = new CollectionProfile(id, "Notes", null, JsonText.EMPTY_OBJECT);

    CollectionTest() {
        super(
                MemoryCollection.class,
                fixture -> new CollectionCommandHandler(
                        fixture.getRepository(),
                        new EventStreams(fixture.getEventStore()),
                        node.bean(CollectionDirectory.class),
                        keys,
                        idempotency,
                        CLOCK));
    }

    @Test
    void isCreatedEvenByABoundKey() {
        fixture.givenNoPriorActivity()
                .when(new CreateCollection(node.newAgent(id), id, profile, RULES))
                .expectResultMessagePayload(CollectionView.of(profile, RULES, 1, NOW, NOW))
                .expectEventsMatching(
                        only(() -> new CollectionCreated(TENANT, id, 1, NOW, RULES, holding(id, profile))));
    }

    @Test
    void anIdInUseIsAConflict() {
        refused(
                Refusal.Conflict.class,
                givenCollection().when(new CreateCollection(WRITER, Ids.collection(), profile, RULES)));
    }

    @Test
    void aChangeOfRulesAloneMakesAVersion() {
        CollectionRules wanted = new CollectionRules(true, CompactionConfig.DEFAULT, null);

        givenCollection()
                .when(new UpdateCollection(WRITER, id, Expected.version(1), null, null, null, true, null, null))
                .expectResultMessagePayload(CollectionView.of(profile, wanted, 2, EARLIER, NOW))
                .expectEventsMatching(
                        only(() -> new CollectionUpdated(TENANT, id, 2, NOW, wanted, holding(id, profile))));
    }

    @Test
    void anUpdateThatChangesNothingMakesNoVersion() {
        givenCollection()
                .when(renameCollection(WRITER, id, Expected.ANY, "Notes"))
                .expectSuccessfulHandlerExecution()
                .expectNoEvents();
    }

    @Test
    void itsDeletionNamesItsHeir() {
        String heir = node.newCollection(WRITER);

        givenCollection()
                .when(new DeleteCollection(WRITER, id, Expected.ANY, false, heir))
                .expectEvents(new CollectionDeleted(TENANT, id, 2, NOW, Fate.REASSIGNED, heir));
    }

    @Test
    void anotherTenantsCollectionCannotInherit() {
        String heir = node.newCollection(STRANGER);

        refused(
                Refusal.NotFound.class,
                givenCollection().when(new DeleteCollection(WRITER, id, Expected.ANY, false, heir)));
    }

    @Test
    void aStaleUpdateIsRefused() {
        refused(
                Refusal.Stale.class,
                givenCollection().when(renameCollection(WRITER, id, Expected.version(2), "Diary")));
    }

    @Test
    void aStaleDeleteIsRefused() {
        refused(
                Refusal.Stale.class,
                givenCollection().when(new DeleteCollection(WRITER, id, Expected.version(2), true, null)));
    }

    @Test
    void aBoundKeyMayNotChangeIt() {
        refused(
                Refusal.Forbidden.class,
                givenCollection().when(renameCollection(node.newAgent(id), id, Expected.ANY, "Diary")));
    }

    @Test
    void aBoundKeyMayNotDeleteIt() {
        refused(
                Refusal.Forbidden.class,
                givenCollection().when(new DeleteCollection(node.newAgent(id), id, Expected.ANY, false, null)));
    }

    @Test
    void anotherTenantDoesNotFindIt() {
        refused(Refusal.NotFound.class, givenCollection().when(renameCollection(STRANGER, id, Expected.ANY, "Diary")));
    }

    /** The directory reads the node's log, so the event goes there too. */
    private TestExecutor<MemoryCollection> givenCollection() {
        CollectionCreated created = new CollectionCreated(
                TENANT, id, 1, EARLIER, RULES, keys.create(TENANT, id).seal(profile));
        node.bean(EventStore.class).publish(new GenericDomainEventMessage<>("Collection", id, 0, created));
        return fixture.given(created);
    }
}
