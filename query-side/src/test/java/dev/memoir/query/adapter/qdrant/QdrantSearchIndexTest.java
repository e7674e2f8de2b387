package dev.memoir.query.adapter.qdrant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Ids;
import dev.memoir.query.adapter.TestServers;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.index.SearchIndexContract;
import dev.memoir.query.port.store.Clause;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class QdrantSearchIndexTest extends SearchIndexContract {
    private static QdrantConnection server;
    private final String collection = Ids.next("test");

    @BeforeAll
    static void connect() {
        server = new QdrantConnection(TestServers.qdrant(), System.getenv("MEMOIR_TEST_QDRANT_API_KEY"));
    }

    @AfterAll
    static void disconnect() {
        Optional.ofNullable(server).ifPresent(QdrantConnection::close);
    }

    @AfterEach
    void dropCollection() {
        store.clear();
    }

    @Override
    protected SearchIndex open() {
        return server.index(collection, 384);
    }

    @Test
    void aClearedIndexMayTakeAnotherDimensionUpTo4096() {
        put("narrow", fields(1).build());
        store.publish();
        store.clear();
        float[] vector = new float[4096];
        vector[4095] = 1;
        store = server.index(collection, vector.length);
        store.put(new IndexEntry("wide", fields(1).build(), Map.of(), List.of(vector), null));
        store.publish();

        try (IndexScope scope = store.open(Clause.EVERYTHING, Set.of())) {
            assertThat(scope.candidates(new IndexQuery(vector, Map.of()), 5))
                    .extracting(IndexHit::cosine)
                    .containsExactly(1.0);
        }
    }

    @Test
    void nothingAwaitsVectorsInACollectionThatHasNoIndexesYet() {
        store.clear();
        server.reply(server.collections().create(new QdrantSchema(server, collection, 384).collection()));

        assertThat(store.awaitingVectors(Clause.EVERYTHING, 10)).isEmpty();
    }

    @Test
    void aServerThatIsDownIsARefusalThatNamesIt() throws IOException {
        try (QdrantConnection down = new QdrantConnection("http://127.0.0.1:" + TestServers.closedPort(), null)) {
            assertThatThrownBy(down.index(collection, 384)::checkpoints)
                    .isInstanceOf(Refusal.Unavailable.class)
                    .hasMessageContaining("Qdrant");
        }
    }
}
