package dev.memoir.query.vectorstore;

import dev.memoir.query.port.index.IndexHit;

/**
 * The key of one of a record's two index entries. It includes the version, so that a vector which is still being
 * computed for earlier content is not attached to the new entry.
 */
record RecordKey(String stream, long version) {

    static RecordKey of(IndexHit hit) {
        String[] parts = hit.key().split("/", -1);
        return new RecordKey(parts[0], Long.parseLong(parts[1]));
    }

    String supplied() {
        return stream + "/" + version + "/supplied";
    }

    String embedded() {
        return stream + "/" + version + "/embedded";
    }
}
