package dev.memoir.query.vectorstore;

import dev.memoir.query.port.index.IndexHit;

/**
 * The key of one of a record's two entries in the index. It names the version, so that a vector that is still being
 * computed for an earlier content finds no entry to join.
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
