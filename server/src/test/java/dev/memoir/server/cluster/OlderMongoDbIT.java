package dev.memoir.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.memoir.query.adapter.mongo.MongoAddress;
import dev.memoir.query.adapter.mongo.MongoConnection;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.ViewStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server that has only the features of MongoDB 7.0, and so no bulk write across collections. */
class OlderMongoDbIT {

    @Test
    void aBatchIsWrittenCollectionByCollection(@TempDir Path folder) throws IOException {
        try (StoreProcess server = StoreProcess.mongodb(folder.resolve("mongodb"))) {
            try (MongoClient admin = MongoClients.create(server.url())) {
                admin.getDatabase("admin")
                        .runCommand(Document.parse("{setFeatureCompatibilityVersion: '7.0', confirm: true}"));
            }
            try (MongoConnection connection = new MongoConnection(new MongoAddress(server.url()));
                    ViewStore store = connection.views("1")) {
                Checkpoint start = new Checkpoint("log", 0, -1);
                List<String> keys = List.of("mem_1/1", "mem_2/1", "mem_1/standing", "event/mem_1/0");
                store.saveCheckpoint(start);
                keys.forEach(key ->
                        store.put(new Row(key, IndexedFields.of("tenant_a").build(), "{}")));

                assertThat(store.advance(start, 3)).isTrue();
                assertThat(store.advance(start, 4)).isFalse();
                assertThat(store.checkpoints()).containsExactly(start.at(3));
                assertThat(store.get(keys)).containsOnlyKeys(keys);

                store.delete(Clause.EVERYTHING);
                assertThat(store.get(keys)).isEmpty();
            }
        }
    }
}
