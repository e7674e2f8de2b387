package dev.memoir.query.adapter.mongo;

import com.mongodb.client.model.Aggregates;
import com.mongodb.client.model.Filters;
import dev.memoir.query.port.store.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.conversions.Bson;

/**
 * A store's checkpoints. They must not outlive the rows in any other collection, so each of those holds a marker, which
 * goes when the collection is dropped or emptied. Checkpoints count only while all markers are there.
 */
final class MongoCheckpoints {

    private static final String ORIGIN = "origin";
    private static final String POSITION = "position";
    private static final int MARKER = -1;

    /** No log has this origin, so the processor empties the store and fills it again. */
    private static final String INCOMPLETE = "a collection was dropped";

    private static final List<Bson> FIND_CHECKPOINTS = List.of(Aggregates.match(Filters.gte(MongoDocuments.ID, 0)));
    private static final List<Bson> FIND_MARKER = List.of(Aggregates.match(Filters.eq(MongoDocuments.ID, MARKER)));

    private record Found(List<Checkpoint> checkpoints, boolean allMarkers) {}

    private final MongoConnection server;
    private final String collection;
    private final List<String> marked;

    MongoCheckpoints(MongoConnection server, DocumentLayout layout) {
        this.server = server;
        this.collection = layout.checkpoints();
        this.marked = layout.collections().stream()
                .filter(each -> !each.equals(collection))
                .toList();
    }

    static Document marker() {
        return new Document(MongoDocuments.ID, MARKER);
    }

    /** Has every collection refuse the writes that were made under a segment's earlier claims. */
    SegmentClaim claim(int segment) {
        SegmentClaim claim = SegmentClaim.next(segment);
        server.write(marked.stream().map(claim::enter).toList());
        return claim;
    }

    List<Checkpoint> all() {
        Found found = find();
        if (found.allMarkers()) {
            return found.checkpoints();
        }
        // This is written down so that a busy processor, on any node, fails to advance.
        server.write(found.checkpoints().stream()
                .filter(each -> !each.origin().equals(INCOMPLETE))
                .map(each -> replacing(each, incomplete(each)))
                .toList());
        return found.checkpoints().stream().map(MongoCheckpoints::incomplete).toList();
    }

    private static Checkpoint incomplete(Checkpoint checkpoint) {
        return new Checkpoint(INCOMPLETE, checkpoint.segment(), checkpoint.position());
    }

    private Found find() {
        List<Document> documents = server.call(mongo -> Unions.read(
                        mongo,
                        server.longestRead(),
                        Stream.concat(Stream.of(collection), marked.stream()).toList(),
                        name -> name.equals(collection) ? FIND_CHECKPOINTS : FIND_MARKER,
                        List.of())
                .into(new ArrayList<>()));
        List<Checkpoint> checkpoints = documents.stream()
                .filter(each -> each.getInteger(MongoDocuments.ID) != MARKER)
                .map(each -> new Checkpoint(
                        each.getString(ORIGIN), each.getInteger(MongoDocuments.ID), each.getLong(POSITION)))
                .toList();
        return new Found(checkpoints, documents.size() - checkpoints.size() == marked.size());
    }

    void save(Checkpoint checkpoint) {
        List<BulkWriter.Write> writes = new ArrayList<>();
        if (!find().allMarkers()) {
            // New markers would make the older checkpoints count again.
            writes.add(new BulkWriter.Delete(collection, new Document()));
            marked.forEach(each -> writes.add(BulkWriter.Replace.orInsert(each, marker())));
        }
        writes.add(BulkWriter.Replace.orInsert(collection, documentOf(checkpoint)));
        server.write(writes);
    }

    void delete(int segment) {
        server.write(List.of(new BulkWriter.Delete(collection, new Document(MongoDocuments.ID, segment))));
    }

    /** A write that matches nothing if the checkpoint has changed or gone. */
    BulkWriter.Write replacing(Checkpoint from, Checkpoint to) {
        return new BulkWriter.Replace(collection, documentOf(from), documentOf(to), false);
    }

    private static Document documentOf(Checkpoint checkpoint) {
        return new Document(MongoDocuments.ID, checkpoint.segment())
                .append(ORIGIN, checkpoint.origin())
                .append(POSITION, checkpoint.position());
    }
}
