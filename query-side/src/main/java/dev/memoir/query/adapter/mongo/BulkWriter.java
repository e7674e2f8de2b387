package dev.memoir.query.adapter.mongo;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoNamespace;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.MongoClient;
import com.mongodb.client.model.DeleteManyModel;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.WriteModel;
import com.mongodb.client.model.bulk.ClientBulkWriteResult;
import com.mongodb.client.model.bulk.ClientNamespacedWriteModel;
import com.mongodb.client.model.bulk.ClientReplaceOneOptions;
import com.mongodb.connection.ServerDescription;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends writes to several collections, in order, and stops at the first that fails. That takes one round trip and one
 * sync from MongoDB 8.0 on, and one of each for every collection on older servers.
 */
final class BulkWriter {

    private static final Logger LOG = LoggerFactory.getLogger(BulkWriter.class);

    private static final int WIRE_VERSION_OF_8_0 = 25;

    /** The answer of an 8.0 whose feature compatibility version is still 7.0, which its wire version does not show. */
    private static final int COMMAND_NOT_SUPPORTED = 115;

    sealed interface Write {
        String collection();

        WriteModel<Document> inCollection();

        ClientNamespacedWriteModel in(MongoNamespace namespace);
    }

    record Replace(String collection, Document filter, Document document, boolean upsert) implements Write {

        static Replace orInsert(String collection, Document document) {
            return new Replace(
                    collection, new Document(MongoDocuments.ID, document.get(MongoDocuments.ID)), document, true);
        }

        @Override
        public WriteModel<Document> inCollection() {
            return new ReplaceOneModel<>(filter, document, new ReplaceOptions().upsert(upsert));
        }

        @Override
        public ClientNamespacedWriteModel in(MongoNamespace namespace) {
            return ClientNamespacedWriteModel.replaceOne(
                    namespace,
                    filter,
                    document,
                    ClientReplaceOneOptions.clientReplaceOneOptions().upsert(upsert));
        }
    }

    /** Sets fields of the first document that matches. */
    record Update(String collection, Document filter, Document fields) implements Write {
        @Override
        public WriteModel<Document> inCollection() {
            return new UpdateOneModel<>(filter, new Document("$set", fields));
        }

        @Override
        public ClientNamespacedWriteModel in(MongoNamespace namespace) {
            return ClientNamespacedWriteModel.updateOne(namespace, filter, new Document("$set", fields));
        }
    }

    record Delete(String collection, Document filter) implements Write {

        @Override
        public WriteModel<Document> inCollection() {
            return new DeleteManyModel<>(filter);
        }

        @Override
        public ClientNamespacedWriteModel in(MongoNamespace namespace) {
            return ClientNamespacedWriteModel.deleteMany(namespace, filter);
        }
    }

    private final MongoClient client;
    private final String database;
    private volatile boolean spansCollections = true;

    BulkWriter(MongoClient client, String database) {
        this.client = client;
        this.database = database;
    }

    /** Returns how many documents the replacements matched or added. */
    long apply(List<Write> writes) {
        if (spansCollections && !writes.isEmpty() && isVersion8OrNewer()) {
            try {
                ClientBulkWriteResult result = client.bulkWrite(writes.stream()
                        .map(write -> write.in(new MongoNamespace(database, write.collection())))
                        .toList());
                return result.getMatchedCount() + result.getUpsertedCount();
            } catch (MongoCommandException refused) {
                if (refused.getErrorCode() != COMMAND_NOT_SUPPORTED) {
                    throw refused;
                }
                spansCollections = false;
                LOG.info("MongoDB has the features of version 8.0 turned off, so each collection is written by itself");
            }
        }
        return collectionByCollection(writes);
    }

    private boolean isVersion8OrNewer() {
        return client.getClusterDescription().getServerDescriptions().stream()
                        .filter(ServerDescription::isPrimary)
                        .mapToInt(ServerDescription::getMaxWireVersion)
                        .min()
                        .orElse(0)
                >= WIRE_VERSION_OF_8_0;
    }

    private long collectionByCollection(List<Write> writes) {
        long replaced = 0;
        List<WriteModel<Document>> run = new ArrayList<>();
        for (int i = 0; i < writes.size(); i++) {
            String collection = writes.get(i).collection();
            run.add(writes.get(i).inCollection());
            if (i + 1 == writes.size() || !writes.get(i + 1).collection().equals(collection)) {
                BulkWriteResult result =
                        client.getDatabase(database).getCollection(collection).bulkWrite(run);
                replaced += result.getMatchedCount() + result.getUpserts().size();
                run.clear();
            }
        }
        return replaced;
    }
}
