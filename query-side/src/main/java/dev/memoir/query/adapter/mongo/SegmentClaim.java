package dev.memoir.query.adapter.mongo;

import java.util.UUID;
import org.bson.Document;

/**
 * One thread's right to write a segment's rows. A write that has timed out can still arrive, after others have replaced
 * or erased its rows. So each collection's marker names the newest claim, and refuses writes under any other.
 */
record SegmentClaim(int segment, String token) {
    /** MongoDB's answer to the write that {@link #check} makes. */
    static final int IMMUTABLE_FIELD = 66;

    static SegmentClaim next(int segment) {
        return new SegmentClaim(segment, UUID.randomUUID().toString());
    }

    BulkWriter.Write enter(String collection) {
        return new BulkWriter.Update(collection, MongoCheckpoints.marker(), new Document(field(), token));
    }

    /**
     * A write that matches nothing while this is the newest claim. Otherwise it tries to change the marker's id, which
     * fails, and so ends an ordered bulk.
     */
    BulkWriter.Write check(String collection) {
        Document otherClaim =
                MongoCheckpoints.marker().append(field(), new Document("$exists", true).append("$ne", token));
        return new BulkWriter.Update(collection, otherClaim, new Document(MongoDocuments.ID, token));
    }

    private String field() {
        return "claim" + segment;
    }
}
