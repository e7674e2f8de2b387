package dev.memoir.query.adapter.mongo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Ids;
import dev.memoir.query.adapter.TestServers;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.ViewStore;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bson.Document;
import org.bson.types.Binary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.data.mongodb.core.MongoTemplate;

/** What the contract cannot see: which collections hold a store, and how many commands reach them. */
@Tag("slow")
class MongoCollectionsTest {

    private static final Checkpoint START = new Checkpoint("log", 0, 5);
    private static final Term RED = Term.of("red");
    private static final IndexedFields FIELDS =
            IndexedFields.of("tenant_a").with(RED).build();
    private static final List<String> KEYS = List.of("mem_1/1", "mem_1/standing", "event/mem_1/0", "directory/a");
    private static final int WIRE_VERSION_OF_8_0 = 25;

    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final MongoAddress address =
            new MongoAddress(TestServers.mongodb().replaceFirst("(//[^/?]*)[^?]*", "$1/" + Ids.next("memoir_test")));
    private final MongoClient client = MongoClients.create(MongoClientSettings.builder(address.settings())
            .addCommandListener(new CommandListener() {
                @Override
                public void commandStarted(CommandStartedEvent event) {
                    commands.add(event.getCommandName());
                }
            })
            .build());
    private final MongoDatabase database = client.getDatabase(address.database());
    private final MongoConnection server =
            new MongoConnection(address, client, new MongoTemplate(client, address.database()));
    private final ViewStore store = server.views("1");

    @AfterEach
    void dropDatabase() {
        database.drop();
        server.close();
    }

    private void putRowsOfSeveralKinds() {
        KEYS.forEach(key -> store.put(new Row(key, FIELDS, "{}")));
    }

    @Test
    void aBatchWithItsCheckpointIsOneCommandAndSoIsAGetOfSeveralKinds() {
        store.saveCheckpoint(START);
        assumeTrue(client.getClusterDescription().getServerDescriptions().stream()
                .allMatch(each -> each.getMaxWireVersion() >= WIRE_VERSION_OF_8_0));
        commands.clear();

        putRowsOfSeveralKinds();
        assertThat(store.advance(START, 6)).isTrue();
        assertThat(store.get(KEYS)).containsOnlyKeys(KEYS);
        assertThat(store.checkpoints()).containsExactly(START.at(6));

        assertThat(commands).containsExactly("bulkWrite", "aggregate", "aggregate");
    }

    @Test
    void aRowThatIsRefusedKeepsTheCheckpointBack() {
        store.saveCheckpoint(START);
        database.runCommand(Document.parse("{collMod: 'memories_1', validator: {never: true}}"));
        putRowsOfSeveralKinds();

        assertThatThrownBy(() -> store.advance(START, 6)).isInstanceOf(Refusal.Unavailable.class);

        assertThat(store.checkpoints()).containsExactly(START);
    }

    @Test
    void aWriteUnderAnEarlierClaimChangesNothing() {
        ViewStore otherNode = server.views("1");
        store.saveCheckpoint(START);
        store.claim(0);
        putRowsOfSeveralKinds();

        otherNode.claim(0);
        Row newer = new Row(KEYS.get(0), FIELDS, "{\"content\":\"Newer\"}");
        otherNode.put(newer);
        assertThat(otherNode.advance(START, 9)).isTrue();

        assertThatThrownBy(() -> store.advance(START, 6)).hasMessageContaining("claimed again");
        assertThatThrownBy(() -> store.delete(Clause.has(RED))).hasMessageContaining("claimed again");
        assertThat(otherNode.get(KEYS).values()).containsExactly(newer);
        assertThat(otherNode.checkpoints()).containsExactly(START.at(9));
    }

    @Test
    void aClaimOnAnotherSegmentRefusesNothing() {
        store.saveCheckpoint(START);
        store.claim(0);
        server.views("1").claim(1);
        putRowsOfSeveralKinds();

        assertThat(store.advance(START, 6)).isTrue();
        assertThat(store.get(KEYS)).containsOnlyKeys(KEYS);
    }

    @Test
    void noCheckpointOutlivesACollectionEvenIfAWriteMakesItAgain() {
        store.saveCheckpoint(START);
        database.getCollection("memories_1").drop();
        putRowsOfSeveralKinds();
        store.publish();

        assertThat(server.views("1").checkpoints())
                .extracting(Checkpoint::origin)
                .isNotEmpty()
                .doesNotContain(START.origin());
        assertThat(store.advance(START, 6)).isFalse();
    }

    @Test
    void savingOneCheckpointDoesNotBringBackAnotherThatLostItsRows() {
        Checkpoint other = new Checkpoint("log", 1, -1);
        store.saveCheckpoint(START);
        database.getCollection("events_1").deleteMany(new Document());

        store.saveCheckpoint(other);

        assertThat(store.checkpoints()).containsExactly(other);
    }

    @Test
    void generationsAreFoundInBothLayoutsAndLeaveNothingBehind() {
        store.saveCheckpoint(START);
        server.previousViews("7").saveCheckpoint(START);
        database.createCollection("invoices_3");
        assertThat(server.generations()).containsExactlyInAnyOrder("1", "7");

        store.clear();
        server.previousViews("7").clear();

        assertThat(database.listCollectionNames()).containsExactly("invoices_3");
    }

    @Test
    void aStableNameDoesNotReplaceSomebodysCollection() {
        database.getCollection("agents").insertOne(new Document("name", "Theirs"));

        server.pointStableNamesAt("1");

        assertThat(database.getCollection("agents").countDocuments()).isOne();
    }

    @Test
    void vectorsAreStoredAsBinaryAndThoseOfTheLastReleaseAreStillReadAndErased() {
        Row old = new Row("old", FIELDS, "AAAAAQ==");
        Row added = new Row("added", FIELDS, "AAAAAg==");
        ViewStore released = new MongoViewStore(server, new SingleCollectionLayout("vectors"));
        released.put(old);
        released.publish();
        ViewStore cache = server.vectorCache();
        cache.put(added);
        cache.publish();

        assertThat(cache.get(List.of("old", "added")).values()).containsExactlyInAnyOrder(old, added);
        assertThat(database.getCollection("vectors").distinct("vectors", Binary.class))
                .containsExactly(new Binary(new byte[] {0, 0, 0, 2}));
        assertThat(released.get(List.of("old", "added"))).containsOnlyKeys("old");

        cache.delete(Clause.has(RED));
        assertThat(database.getCollection("vectors").countDocuments()).isZero();
    }
}
