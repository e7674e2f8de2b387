package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;

/**
 * Lucene's tiered policy, with no segment larger than a sixteenth of the index. An erasure rewrites each segment that
 * held one of its rows, and Lucene's own limit of 5 GB would put most rows into one.
 */
final class EvenSegmentsMergePolicy extends TieredMergePolicy {
    private static final int PARTS = 16;

    /** Rewriting less than this saves little beside the commit that follows. */
    private static final double LEAST_MB = 4;

    private static final double BYTES_PER_MB = 1 << 20;

    EvenSegmentsMergePolicy() {
        setSegmentsPerTier(4);
        setFloorSegmentMB(0.25);
        setNoCFSRatio(0);
        setForceMergeDeletesPctAllowed(0);
    }

    @Override
    public MergeSpecification findMerges(MergeTrigger trigger, SegmentInfos segments, MergeContext context)
            throws IOException {
        fitTo(segments);
        return super.findMerges(trigger, segments, context);
    }

    @Override
    public MergeSpecification findForcedDeletesMerges(SegmentInfos segments, MergeContext context) throws IOException {
        fitTo(segments);
        return super.findForcedDeletesMerges(segments, context);
    }

    /** The writer asks for merges under its own lock. */
    private void fitTo(SegmentInfos segments) throws IOException {
        long bytes = 0;
        for (SegmentCommitInfo segment : segments) {
            bytes += segment.sizeInBytes();
        }
        setMaxMergedSegmentMB(Math.max(LEAST_MB, bytes / BYTES_PER_MB / PARTS));
    }
}
