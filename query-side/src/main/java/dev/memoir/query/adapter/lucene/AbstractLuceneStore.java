package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.BoundedBatch;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.ReadStore;
import dev.memoir.query.port.store.ScannableStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NamedThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A read store on one Lucene index, with an item of type {@code T} under each key. Writes show after a refresh, which
 * is cheap. They are committed to disk every few seconds, and after a crash the log supplies the rest.
 */
abstract class AbstractLuceneStore<T> implements ReadStore, ScannableStore<T> {

    private static final Logger LOG = LoggerFactory.getLogger(AbstractLuceneStore.class);
    private static final int COMMIT_SECONDS = 5;
    private static final int MAX_UNPUBLISHED = 2000;
    private static final long MAX_UNPUBLISHED_BYTES = 16L << 20;

    private final Path path;
    private final ClauseMatcher matcher = new ClauseMatcher();
    private final KeyLookup keys = new KeyLookup(this::keyIn);
    private final IndexWriter.IndexReaderWarmer warmer;
    private final Map<String, T> unpublished = new ConcurrentHashMap<>();
    private final ScheduledExecutorService committer;
    private volatile IndexFolder folder;
    private long unpublishedBytes;

    interface Work<R> {
        R run() throws IOException;
    }

    interface MatchReader<R> {
        R from(MatchingDocuments matches) throws IOException;
    }

    /** @param preparation runs on each merged segment, before any read sees it */
    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    AbstractLuceneStore(Path path, IndexWriter.IndexReaderWarmer preparation) {
        this.path = path;
        this.warmer = segment -> {
            keys.prepare(segment);
            preparation.warm(segment);
        };
        this.folder = attempt(() -> IndexFolder.open(path, warmer));
        this.committer =
                Executors.newSingleThreadScheduledExecutor(new NamedThreadFactory("commit-" + path.getFileName()));
        committer.scheduleWithFixedDelay(this::commitQuietly, COMMIT_SECONDS, COMMIT_SECONDS, TimeUnit.SECONDS);
    }

    abstract String keyOf(T item);

    abstract IndexedFields fieldsOf(T item);

    abstract long bytesOf(T item);

    abstract T withFields(T item, IndexedFields fields);

    /** Adds the doc values from which {@link #unpack} reads the item back. */
    abstract void pack(T item, Document document) throws IOException;

    abstract String keyIn(LeafReader segment, int doc) throws IOException;

    abstract T unpack(LeafReader segment, int doc) throws IOException;

    final synchronized void write(String key, T item) {
        attempt(() -> {
            Document document = new Document();
            long hash = KeyTable.hashOf(key);
            document.add(new NumericDocValuesField(KeyTable.HASH, hash));
            DocumentFields.add(fieldsOf(item), document);
            pack(item, document);
            // An update searches every segment at the next refresh, so a key that is new is only added.
            return unpublished.containsKey(key) || mayHold(hash)
                    ? folder.writer()
                            .updateDocuments(
                                    new DeleteQuery(key, segment -> keys.documentsOf(key, hash, segment)),
                                    List.of(document))
                    : folder.writer().addDocument(document);
        });
        unpublished.put(key, item);
        unpublishedBytes += bytesOf(item);
        if (unpublished.size() > MAX_UNPUBLISHED || unpublishedBytes > MAX_UNPUBLISHED_BYTES) {
            publish();
        }
    }

    private boolean mayHold(long hash) throws IOException {
        try (ReaderSnapshot snapshot = snapshot()) {
            return !keys.candidates(snapshot.reader(), hash).isEmpty();
        }
    }

    final Optional<T> lookUp(String key) {
        T recent = unpublished.get(key);
        if (recent != null) {
            return Optional.of(recent);
        }
        long hash = KeyTable.hashOf(key);
        try (ReaderSnapshot snapshot = snapshot()) {
            return attempt(() -> {
                for (KeyLookup.Found found : keys.candidates(snapshot.reader(), hash)) {
                    T item = unpack(found.segment(), found.doc());
                    if (keyOf(item).equals(key)) {
                        return Optional.of(item);
                    }
                }
                return Optional.empty();
            });
        }
    }

    @Override
    public final Map<String, T> get(Collection<String> wanted) {
        Map<String, T> items = new HashMap<>();
        wanted.forEach(key -> lookUp(key).ifPresent(item -> items.put(key, item)));
        return items;
    }

    @Override
    public final void scan(Consumer<Map<String, T>> pages) {
        BoundedBatch.<T>each(
                this::bytesOf,
                PAGE,
                this::visitAll,
                page -> pages.accept(page.stream().collect(Collectors.toMap(this::keyOf, item -> item))));
    }

    private void visitAll(Consumer<T> visitor) {
        read(Clause.EVERYTHING, matches -> {
            for (MatchingDocuments.Part part : matches.parts()) {
                for (DocIdSetIterator docs = part.docs(); docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; ) {
                    visitor.accept(unpack(part.segment(), docs.docID()));
                }
            }
            return true;
        });
    }

    final void inOrder(Clause clause, Order order, int offset, int limit, Consumer<T> visitor) {
        read(clause, matches -> {
            for (MatchingDocuments.SortedDocument place : matches.sorted(order, offset, limit)) {
                visitor.accept(unpack(place.segment(), place.doc()));
            }
            return true;
        });
    }

    final <R> R read(Clause clause, MatchReader<R> reading) {
        try (ReaderSnapshot snapshot = snapshot()) {
            return attempt(() -> reading.from(snapshot.select(clause)));
        }
    }

    final ReaderSnapshot snapshot() {
        ReaderManager readers = folder.readers();
        return attempt(() -> new ReaderSnapshot(readers.acquire(), matcher));
    }

    @Override
    public final void sync() {
        run(() -> folder.commit());
    }

    @Override
    public final boolean scrub(BooleanSupplier cancelled) {
        return attempt(() -> folder.scrub(cancelled));
    }

    @Override
    public final synchronized void updateFields(String key, UnaryOperator<IndexedFields> change) {
        lookUp(key).ifPresent(item -> write(key, withFields(item, change.apply(fieldsOf(item)))));
    }

    @Override
    public final synchronized void delete(Clause clause) {
        publish();
        attempt(() -> folder.writer().deleteDocuments(DeleteQuery.of(clause, matcher)));
        publish();
    }

    @Override
    public final long count(Clause clause) {
        return read(clause, MatchingDocuments::size);
    }

    @Override
    public final synchronized void publish() {
        run(() -> folder.readers().maybeRefreshBlocking());
        unpublished.clear();
        unpublishedBytes = 0;
    }

    /** A failed writer has lost its uncommitted writes, so its checkpoints are wrong until {@link #recover}. */
    @Override
    public final List<Checkpoint> checkpoints() {
        IndexFolder current = folder;
        if (current.writer().getTragicException() != null) {
            throw LuceneFailures.unavailable(current.writer().getTragicException());
        }
        return List.copyOf(current.checkpoints().values());
    }

    @Override
    public final synchronized void saveCheckpoint(Checkpoint checkpoint) {
        folder.checkpoints().put(checkpoint.segment(), checkpoint);
    }

    @Override
    public final synchronized void deleteCheckpoint(int segment) {
        folder.checkpoints().remove(segment);
    }

    @Override
    public final synchronized boolean advance(Checkpoint from, long position) {
        publish();
        return folder.checkpoints().replace(from.segment(), from, from.at(position));
    }

    @Override
    public final synchronized void recover() {
        if (!folder.writer().isOpen()) {
            IOUtils.closeWhileHandlingException(folder);
            unpublished.clear();
            folder = attempt(() -> IndexFolder.open(path, warmer));
        }
    }

    @Override
    public final synchronized void clear() {
        run(() -> folder.clear());
        publish();
    }

    @Override
    public final synchronized void close() {
        committer.shutdown();
        commitQuietly();
        IOUtils.closeWhileHandlingException(folder);
    }

    private void commitQuietly() {
        try {
            if (folder.writer().isOpen()) {
                folder.commit();
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("Could not save the read store in {}; the log still holds everything: {}", path, e.toString());
        }
    }

    private void run(IORunnable work) {
        attempt(() -> {
            work.run();
            return true;
        });
    }

    final <R> R attempt(Work<R> work) {
        try {
            return work.run();
        } catch (IOException | AlreadyClosedException e) {
            LOG.warn("The read store in {} failed: {}", path, e.toString());
            throw LuceneFailures.unavailable(e);
        }
    }
}
