package dev.memoir.query.adapter.mongo;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoNamespace;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.MongoClient;
import com.mongodb.client.model.DeleteManyModel;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import com.mongodb.client.model.WriteModel;
import com.mongodb.client.model.bulk.ClientBulkWriteResult;
import com.mongodb.client.model.bulk.ClientNamespacedWriteModel;
import com.mongodb.client.model.bulk.ClientReplaceOneOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bson.Document;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends writes to several collections, in order, and stops at the first that fails. That takes one round trip and one
 * sync from MongoDB 8.0 on, and one of each for every collection on older servers.
 */
final class BulkWriter {

    private static final Logger LOG = LoggerFactory.getLogger(BulkWriter.class);

    /** CommandNotFound, from a server before 8.0, and CommandNotSupported, from one that is set to act like that. */
    private static final Set<Integer> NO_SUCH_COMMAND = Set.of(59, 115);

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
        if (spansCollections && !writes.isEmpty()) {
            try {
                ClientBulkWriteResult result = client.bulkWrite(writes.stream()
                        .map(write -> write.in(new MongoNamespace(database, write.collection())))
                        .toList());
                return result.getMatchedCount() + result.getUpsertedCount();
            } catch (MongoCommandException refused) {
                if (!NO_SUCH_COMMAND.contains(refused.getErrorCode())) {
                    throw refused;
                }
                spansCollections = false;
                LOG.info("MongoDB lacks the bulk writes of version 8.0, so each collection is written by itself");
            }
        }
        return collectionByCollection(writes);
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
