package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;

/** What searches keep in the heap for each segment of an index. */
record SegmentCaches(VectorPrefilter sketches, PerSegmentCache<ConversationIndex> threads) {

    SegmentCaches() {
        this(new VectorPrefilter(), new PerSegmentCache<>(ConversationIndex::new));
    }

    /** Makes them for a new segment, so that no search has to wait for that. */
    void prepare(LeafReader segment) throws IOException {
        sketches.prepare(segment);
        threads.of(segment);
    }
}
