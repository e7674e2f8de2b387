package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;

/** What searches keep in the heap for each segment of an index. */
record SegmentCaches(VectorPrefilter prefilter, PerSegmentCache<ConversationIndex> conversations) {

    SegmentCaches() {
        this(new VectorPrefilter(), new PerSegmentCache<>(ConversationIndex::new));
    }

    /** Fills the caches for a new segment, so that no search has to wait for that. */
    void prepare(LeafReader segment) throws IOException {
        prefilter.prepare(segment);
        conversations.of(segment);
    }
}
