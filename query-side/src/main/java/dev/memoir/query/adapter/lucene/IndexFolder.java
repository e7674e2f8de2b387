package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Checkpoint;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Lucene index on disk: its writer, its latest reader, and the checkpoint in its commit data. */
final class IndexFolder implements Closeable {

    private static final Logger LOG = LoggerFactory.getLogger(IndexFolder.class);

    private final Directory directory;
    private final IndexWriter writer;
    private final ReaderManager readers;
    private final DeletedDocumentScrubber scrubber;
    private final Map<Integer, Checkpoint> checkpoints = new ConcurrentHashMap<>();
    private Map<String, String> committed = new HashMap<>();

    private IndexFolder(Directory directory, IndexWriter writer) throws IOException {
        this.directory = directory;
        this.writer = writer;
        this.readers = new ReaderManager(writer);
        this.scrubber = new DeletedDocumentScrubber(writer, readers);
        for (Map.Entry<String, String> saved : writer.getLiveCommitData()) {
            committed.put(saved.getKey(), saved.getValue());
            int segment = Integer.parseInt(saved.getKey());
            String[] parts = saved.getValue().split(" ", 2);
            checkpoints.put(segment, new Checkpoint(parts[1], segment, Long.parseLong(parts[0])));
        }
    }

    /** Opens the index, or makes it. A damaged one is thrown away, since the log can fill it again. */
    static IndexFolder open(Path path, IndexWriter.IndexReaderWarmer warmer) throws IOException {
        try {
            return openAsItIs(path, warmer);
        } catch (CorruptIndexException
                | IndexFormatTooOldException
                | IndexFormatTooNewException
                | NoSuchFileException
                | EOFException e) {
            LOG.warn("The read store in {} is damaged, and will be rebuilt from the log: {}", path, e.toString());
            IOUtils.rm(path);
            return openAsItIs(path, warmer);
        }
    }

    private static IndexFolder openAsItIs(Path path, IndexWriter.IndexReaderWarmer warmer) throws IOException {
        Directory directory = new SmallSegmentDirectory(FSDirectory.open(path));
        IndexWriter writer = null;
        try {
            writer = new IndexWriter(directory, settings().setMergedSegmentWarmer(warmer));
            IndexFolder folder = new IndexFolder(directory, writer);
            folder.verify();
            return folder;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(writer, directory);
            throw e;
        }
    }

    private static IndexWriterConfig settings() {
        // Lucene would let a merge write as little as 5 MB a second, and an erasure waits for its merges.
        ConcurrentMergeScheduler threads = new ConcurrentMergeScheduler();
        threads.disableAutoIOThrottle();
        return new IndexWriterConfig()
                .setMergeScheduler(threads)
                .setCodec(new NoStoredFieldsCodec())
                .setUseCompoundFile(false)
                .setMergePolicy(new EvenSegmentsMergePolicy())
                .setMaxFullFlushMergeWaitMillis(0)
                .setCommitOnClose(false);
    }

    private void verify() throws IOException {
        DirectoryReader reader = readers.acquire();
        try {
            for (LeafReaderContext segment : reader.leaves()) {
                segment.reader().checkIntegrity();
            }
        } finally {
            readers.release(reader);
        }
    }

    IndexWriter writer() {
        return writer;
    }

    ReaderManager readers() {
        return readers;
    }

    /** The checkpoints by segment. Whatever is put here is saved by the next commit. */
    Map<Integer, Checkpoint> checkpoints() {
        return checkpoints;
    }

    /** Syncs to disk. The checkpoints are read first, so the commit holds at least what they claim. */
    synchronized void commit() throws IOException {
        Map<String, String> reached = new HashMap<>();
        checkpoints.forEach((segment, each) -> reached.put(segment.toString(), each.position() + " " + each.origin()));
        if (!reached.equals(committed)) {
            writer.setLiveCommitData(reached.entrySet());
        }
        if (writer.hasUncommittedChanges()) {
            writer.commit();
        }
        committed = reached;
    }

    /** Returns true once no file holds a document that was deleted before the call, or false when it is cancelled. */
    boolean scrub(BooleanSupplier cancelled) throws IOException {
        if (!scrubber.rewriteSegments(cancelled)) {
            return false;
        }
        commit();
        return scrubber.deleteOldFiles(cancelled);
    }

    /** Drops the documents and the checkpoints in one commit. */
    synchronized void clear() throws IOException {
        checkpoints.clear();
        writer.deleteAll();
        commit();
    }

    @Override
    public synchronized void close() throws IOException {
        IOUtils.close(readers, writer, directory);
    }
}
