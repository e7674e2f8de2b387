package dev.memoir.query.indexing;

import dev.memoir.query.index.Entry;

/** An entry whose text is to be embedded. */
record Job(String tenant, String key, Entry.Awaited awaited) {

    int characters() {
        return awaited.text().length();
    }
}
