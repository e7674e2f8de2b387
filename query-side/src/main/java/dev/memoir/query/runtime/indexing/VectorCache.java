package dev.memoir.query.runtime.indexing;

import static java.util.Objects.requireNonNull;

import dev.memoir.query.port.embedding.EmbeddingModel;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.ViewStore;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Computed vectors by content key, model and text, so that neither a rebuild nor a change of tags embeds again. */
public final class VectorCache implements AutoCloseable {

    private static final long PUBLISH_EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long NUMBERS_AT_ONCE = 2L << 20;

    private final ViewStore store;
    private final EmbeddingModel model;
    private final Predicate<String> erased;
    private final Set<String> keysToRecheck = ConcurrentHashMap.newKeySet();
    private final AtomicLong publishedAt = new AtomicLong(System.nanoTime());
    private boolean unsynced;

    /** @param erased tells whether a content key has been erased */
    public VectorCache(ViewStore store, EmbeddingModel model, Predicate<String> erased) {
        this.erased = erased;
        this.store = store;
        this.model = model;
    }

    /** The vectors of those of the texts that have some. */
    public Map<IndexEntry.TextToEmbed, List<float[]>> getAll(List<IndexEntry.TextToEmbed> texts) {
        Map<String, IndexEntry.TextToEmbed> byKey = new HashMap<>();
        texts.forEach(text -> byKey.put(keyOf(text), text));
        Map<IndexEntry.TextToEmbed, List<float[]>> found = new HashMap<>();
        store.get(byKey.keySet()).forEach((key, row) -> found.put(requireNonNull(byKey.get(key)), decode(row.body())));
        return found;
    }

    /** Passes on each item, with its text's vectors if it has some. It holds only a few megabytes of them at once. */
    <T> void lookUp(
            List<T> items,
            Function<T, IndexEntry.TextToEmbed> textOf,
            BiConsumer<T, List<float[]>> found,
            Consumer<T> missing) {
        for (int from = 0, to = 0; from < items.size(); from = to) {
            for (long numbers = 0; to < items.size() && numbers < NUMBERS_AT_ONCE; to++) {
                numbers += (long) SentenceVectors.estimateFor(textOf.apply(items.get(to))) * model.dimension();
            }
            List<T> some = items.subList(from, to);
            Map<IndexEntry.TextToEmbed, List<float[]>> cached =
                    getAll(some.stream().map(textOf).toList());
            some.forEach(item -> Optional.ofNullable(cached.get(textOf.apply(item)))
                    .ifPresentOrElse(passages -> found.accept(item, passages), () -> missing.accept(item)));
        }
    }

    void put(String tenant, IndexEntry.TextToEmbed text, List<float[]> passages) {
        store.recover();
        IndexedFields fields = IndexedFields.of(tenant)
                .with(ContentKeyTerms.of(text.contentKey()))
                .build();
        store.put(new Row(keyOf(text), fields, encode(passages)));
        keysToRecheck.add(text.contentKey());
    }

    /** Lookups on this node see a vector at once, so publishing is not urgent, and losing a few costs only time. */
    void publishSoon() {
        long last = publishedAt.get();
        if (System.nanoTime() - last >= PUBLISH_EVERY_NANOS && publishedAt.compareAndSet(last, System.nanoTime())) {
            publish();
        }
    }

    /** Checks the new vectors' content keys again, since an erasure may have run before a vector arrived here. */
    private void publish() {
        List<String> keys = List.copyOf(keysToRecheck);
        keys.forEach(keysToRecheck::remove);
        store.recover();
        store.publish();
        List<String> late = keys.stream().filter(erased).toList();
        if (!late.isEmpty()) {
            forget(late);
        }
    }

    /** The cache has no checkpoint, so no replay would repeat a delete that a crash had undone. */
    synchronized void forget(Collection<String> contentKeys) {
        Clause theirs = ContentKeyTerms.among(contentKeys);
        store.recover();
        store.publish();
        if (unsynced || store.count(theirs) > 0) {
            unsynced = true;
            store.delete(theirs);
            store.sync();
            unsynced = false;
        }
    }

    /** As {@link ViewStore#scrub}. */
    public boolean scrub(BooleanSupplier cancelled) {
        store.recover();
        return store.scrub(cancelled);
    }

    private String keyOf(IndexEntry.TextToEmbed text) {
        String vectors = model.fingerprint() + (text.bySentence() ? " by sentence" : "");
        return Term.of(text.contentKey(), vectors, text.text()).hash();
    }

    private String encode(List<float[]> passages) {
        ByteBuffer bytes = ByteBuffer.allocate(passages.size() * model.dimension() * Float.BYTES);
        FloatBuffer floats = bytes.asFloatBuffer();
        passages.forEach(floats::put);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private List<float[]> decode(String body) {
        List<float[]> passages = new ArrayList<>();
        for (FloatBuffer floats =
                        ByteBuffer.wrap(Base64.getDecoder().decode(body)).asFloatBuffer();
                floats.hasRemaining(); ) {
            float[] passage = new float[model.dimension()];
            floats.get(passage);
            passages.add(passage);
        }
        return passages;
    }

    @Override
    public void close() {
        store.close();
    }
}
