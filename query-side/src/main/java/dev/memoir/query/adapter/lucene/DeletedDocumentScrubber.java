package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.ReferenceManager;
import org.apache.lucene.store.AlreadyClosedException;

/**
 * Takes deleted documents out of an index's files. Lucene only marks them, so every segment that has any is rewritten,
 * while reads and writes go on.
 */
final class DeletedDocumentScrubber {

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final IndexWriter writer;
    private final ReaderManager readers;

    /** An open reader keeps the files of its segments on disk, even after they were merged away. */
    private final Set<IndexReader.CacheKey> openReaders = ConcurrentHashMap.newKeySet();

    DeletedDocumentScrubber(IndexWriter writer, ReaderManager readers) throws IOException {
        this.writer = writer;
        this.readers = readers;
        notePresentReader();
        readers.addListener(new ReferenceManager.RefreshListener() {
            @Override
            public void beforeRefresh() {}

            @Override
            public void afterRefresh(boolean refreshed) throws IOException {
                notePresentReader();
            }
        });
    }

    private IndexReader.CacheKey notePresentReader() throws IOException {
        DirectoryReader reader = readers.acquire();
        try {
            IndexReader.CacheHelper helper = reader.getReaderCacheHelper();
            if (openReaders.add(helper.getKey())) {
                helper.addClosedListener(openReaders::remove);
            }
            return helper.getKey();
        } finally {
            readers.release(reader);
        }
    }

    /** Waits for the reads that began before the rewrite, and then deletes the files that nothing needs. */
    boolean deleteOldFiles(BooleanSupplier cancelled) throws IOException {
        Set<IndexReader.CacheKey> old = new HashSet<>(openReaders);
        old.remove(notePresentReader());
        while (!Collections.disjoint(old, openReaders)) {
            if (!pause(cancelled)) {
                return false;
            }
        }
        writer.deleteUnusedFiles();
        return true;
    }

    /** Returns true once the index's present segments hold no document that was deleted before the call. */
    boolean rewriteSegments(BooleanSupplier cancelled) throws IOException {
        readers.maybeRefreshBlocking();
        // A merge that is under way copies documents that were deleted after it began.
        if (!awaitPresentMerges(cancelled)) {
            return false;
        }
        Set<String> toRewrite = withDeletions();
        while (!Collections.disjoint(toRewrite, withDeletions())) {
            writer.forceMergeDeletes(false);
            if (!awaitPresentMerges(cancelled) || !pause(cancelled)) {
                return false;
            }
        }
        return true;
    }

    private boolean awaitPresentMerges(BooleanSupplier cancelled) {
        Set<SegmentCommitInfo> merging = merging();
        while (!Collections.disjoint(merging, merging())) {
            if (!pause(cancelled)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether to go on. */
    private boolean pause(BooleanSupplier cancelled) {
        LockSupport.parkNanos(PAUSE_NANOS);
        if (!writer.isOpen()) {
            throw new AlreadyClosedException("The index failed during a scrub", writer.getTragicException());
        }
        return !cancelled.getAsBoolean();
    }

    private Set<SegmentCommitInfo> merging() {
        // The writer changes that set under its own monitor.
        synchronized (writer) {
            return Set.copyOf(writer.getMergingSegments());
        }
    }

    private Set<String> withDeletions() throws IOException {
        readers.maybeRefreshBlocking();
        DirectoryReader reader = readers.acquire();
        try {
            return reader.leaves().stream()
                    .filter(leaf -> leaf.reader().hasDeletions())
                    .map(leaf -> ((SegmentReader) leaf.reader()).getSegmentName())
                    .collect(Collectors.toSet());
        } finally {
            readers.release(reader);
        }
    }
}
