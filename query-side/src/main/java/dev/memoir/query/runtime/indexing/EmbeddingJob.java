package dev.memoir.query.runtime.indexing;

import dev.memoir.query.port.index.IndexEntry;

/** An entry whose text is to be embedded. */
record EmbeddingJob(String tenant, String key, IndexEntry.TextToEmbed textToEmbed) {

    int characters() {
        return textToEmbed.text().length();
    }
}
