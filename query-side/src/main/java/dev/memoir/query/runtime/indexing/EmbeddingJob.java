package dev.memoir.query.runtime.indexing;

import dev.memoir.query.port.index.IndexEntry;

/** An entry whose text is to be embedded. */
record EmbeddingJob(String tenant, String key, IndexEntry.Awaited awaited) {

    int characters() {
        return awaited.text().length();
    }
}
