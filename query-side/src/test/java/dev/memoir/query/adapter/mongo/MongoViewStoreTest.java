package dev.memoir.query.adapter.mongo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Ids;
import dev.memoir.query.adapter.TestServers;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.ViewStoreContract;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

@Tag("slow")
class MongoViewStoreTest extends ViewStoreContract {
    private static MongoConnection server;
    private final String generation = Ids.next("test");
    private final CollectionPerKindLayout layout = new CollectionPerKindLayout(generation);
    private final String collection = layout.collectionOf(RowKind.OTHER);

    @BeforeAll
    static void connect() {
        server = new MongoConnection(new MongoAddress(TestServers.mongodb()));
    }

    @AfterAll
    static void disconnect() {
        Optional.ofNullable(server).ifPresent(MongoConnection::close);
    }

    @AfterEach
    void dropCollection() {
        store.clear();
    }

    @Override
    protected ViewStore open() {
        return server.views(generation);
    }

    @Test
    void aPageReadsOnlyItsOwnRowsAndALookUpOnlyOne() {
        IntStream.range(0, 500)
                .forEach(n -> put(
                        "row" + n,
                        fields(n).with(RED).with(ROUND).with(Term.of("id" + n)).build()));
        store.publish();
        Clause list = Clause.all(Clause.inTenant("tenant_a"), Clause.has(RED), Clause.has(ROUND));

        assertThat(documentsReadFor(list)).isEqualTo(20);
        assertThat(documentsReadFor(Clause.inTenant("tenant_a"))).isEqualTo(20);
        assertThat(documentsReadFor(Clause.all(Clause.has(Term.of("id7")), list)))
                .isOne();
        assertThat(documentsReadFor(Clause.all(Clause.inTenant("tenant_b"), Clause.has(RED))))
                .isZero();
        assertThat(documentsReadFor(Clause.all(Clause.NOTHING, list))).isZero();
    }

    @Test
    void aReaderFindsSomeVersionWhileOneHandsOverToTheNext() {
        put("v0", Validity.from("tenant_a", Instant.EPOCH).build());
        store.publish();

        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            for (int version = 1; version <= 400; version++) {
                Instant at = Instant.ofEpochSecond(version);
                put(
                        "v" + version,
                        Validity.from("tenant_a", at).with(Measure.CREATED, at).build());
                store.updateFields("v" + (version - 1), Validity.until(at));
                if (version % 20 == 0) {
                    store.publish();
                }
            }
        });
        Clause present = Clause.all(Clause.inTenant("tenant_a"), Validity.PRESENT);
        int misses = 0;
        while (!writing.isDone()) {
            misses += store.find(present, Order.NEWEST_FIRST, 0, 1).isEmpty() ? 1 : 0;
        }
        writing.join();

        assertThat(misses).isZero();
    }

    private int documentsReadFor(Clause clause) {
        Query query = layout.criteria().sorted(clause, Order.NEWEST_FIRST);
        Document plan = server.call(mongo -> mongo.getCollection(collection)
                .find(query.getQueryObject())
                .sort(query.getSortObject())
                .limit(20)
                .explain());
        return plan.getEmbedded(List.of("executionStats", "totalDocsExamined"), Integer.class);
    }

    @Test
    void theServerEndsAReadBeforeItsReplyIsGivenUp() {
        put("row", fields(1).build());
        store.publish();
        server.call(mongo -> mongo.executeCommand("{profile: 2}"));
        try {
            store.get("row");
            store.of(RowKind.OTHER).find(Clause.EVERYTHING, Order.NEWEST_FIRST, 0, 1);
            store.find(Clause.EVERYTHING, Order.NEWEST_FIRST, 0, 1);
            store.count(Clause.EVERYTHING);
            store.sum(Clause.EVERYTHING, Measure.CREATED);
            store.checkpoints();
        } finally {
            server.call(mongo -> mongo.executeCommand("{profile: 0}"));
        }

        Query reads = new Query(Criteria.where("ns").regex(generation));
        assertThat(server.<List<Document>>call(mongo -> mongo.find(reads, Document.class, "system.profile")))
                .extracting(read -> read.getEmbedded(List.of("command", "maxTimeMS"), Long.class))
                .containsExactly(9000L, 9000L, 9000L, 9000L, 9000L, 9000L);
    }

    @Test
    void aServerThatIsDownIsARefusalThatNamesIt() throws IOException {
        try (MongoConnection down =
                new MongoConnection(new MongoAddress("mongodb://127.0.0.1:" + TestServers.closedPort()))) {
            assertThatThrownBy(down.views(generation)::checkpoints)
                    .isInstanceOf(Refusal.Unavailable.class)
                    .hasMessageContaining("MongoDB");
        }
    }
}
