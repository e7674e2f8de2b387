package dev.memoir.query.runtime.indexing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.EmbeddingModel;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

@Tag("slow")
class IndexerTest {

    @TempDir
    Path folder;

    private final Moody embedder = new Moody();
    private final Set<String> erased = ConcurrentHashMap.newKeySet();
    private SearchIndex index;
    private VectorCache cache;
    private Indexer indexer;

    /** The real model, behind a provider that can be down and that rejects one word. */
    private static final class Moody implements Embedder {
        private final Embedder real = RealModel.embedder();
        private final AtomicInteger embedded = new AtomicInteger();
        private volatile boolean down;

        /** Each step of a long text waits for one. */
        private volatile Semaphore steps = new Semaphore(Integer.MAX_VALUE);

        /** Once these are used up, it hangs where it would refuse. */
        private volatile Semaphore refusals = new Semaphore(Integer.MAX_VALUE);

        @Override
        public EmbeddingModel model() {
            return real.model();
        }

        @Override
        public int batchSize() {
            return 8;
        }

        @Override
        public int parallelism() {
            return 1;
        }

        @Override
        public List<List<float[]>> embedPassages(List<String> texts) {
            if (down || texts.contains("poison")) {
                refusals.acquireUninterruptibly();
                throw new EmbeddingException("Refused", null);
            }
            embedded.addAndGet(texts.size());
            return real.embedPassages(texts);
        }

        @Override
        public List<Supplier<List<float[]>>> stepsFor(String text) {
            return real.stepsFor(text).stream()
                    .<Supplier<List<float[]>>>map(step -> () -> {
                        steps.acquireUninterruptibly();
                        return step.get();
                    })
                    .toList();
        }

        @Override
        public float[] embedQuestion(String text) {
            return embedPassages(List.of(text)).get(0).get(0);
        }

        @Override
        public void close() {}
    }

    @BeforeEach
    void open() {
        LuceneReadStores stores = new LuceneReadStores(folder);
        index = stores.index("1");
        cache = new VectorCache(stores.vectorCache(), embedder.model(), erased::contains);
        indexer = new Indexer(index, embedder, cache, new ChangeNotifier() {
            @Override
            public long heardFromOthers() {
                return 0;
            }

            @Override
            public void signal() {}

            @Override
            public void listen(Runnable listener) {}
        });
    }

    @AfterEach
    void close() {
        indexer.close();
        index.close();
        cache.close();
    }

    private void start() {
        indexer.start(() -> true, tenant -> true);
    }

    private void put(String... texts) {
        for (int i = 0; i < texts.length; i++) {
            IndexedFields fields =
                    IndexedFields.of("tenant").with(Measure.FROM, i).build();
            indexer.put("entry" + i, fields, Map.of(), new IndexEntry.TextToEmbed("key" + i, texts[i]));
        }
        index.publish();
    }

    private List<String> textToEmbed() {
        return index.awaitingVectors(Clause.EVERYTHING, 1000).stream()
                .map(entry -> entry.textToEmbed().text())
                .toList();
    }

    private void putBatch(String... texts) {
        indexer.beginBatch();
        put(texts);
        indexer.updateFields(
                "entry0", fields -> fields.edit().with(Term.of("changed")).build());
        indexer.endBatch();
        index.publish();
    }

    @Test
    void aBatchKeepsItsChangesAndCachesItsVectorsWhetherOrNotTheyComeInTime() {
        start();

        putBatch("one", "poison", "three");

        assertThat(index.count(Clause.EVERYTHING)).isEqualTo(3);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(textToEmbed()).containsExactly("poison"));
        assertThat(index.count(Clause.has(Term.of("changed")))).isOne();
        await().until(() -> cache.getAll(List.of(new IndexEntry.TextToEmbed("key2", "three")))
                        .size()
                == 1);
    }

    @Test
    void aBatchDoesNotWaitLongForAnEmbedderThatHangs() {
        embedder.down = true;
        embedder.refusals = new Semaphore(0);
        start();

        putBatch("one", "two");

        assertThat(textToEmbed()).containsExactly("one", "two");
        embedder.down = false;
        embedder.refusals.release(Integer.MAX_VALUE);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(textToEmbed()).isEmpty());
    }

    @Test
    void anotherNodesTextsAreLeftToItUnlessReadsHereWaitForThem() {
        for (String tenant : List.of("theirs", "ours")) {
            IndexedFields fields = IndexedFields.of(tenant)
                    .with(Measure.FROM, tenant.equals("ours") ? 2 : 1)
                    .build();
            index.put(new IndexEntry(tenant, fields, Map.of(), List.of(), new IndexEntry.TextToEmbed(tenant, tenant)));
        }
        index.publish();

        indexer.start(() -> true, "ours"::equals);

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(textToEmbed()).containsExactly("theirs"));
        assertThat(embedder.embedded).hasValue(1);
        await().atMost(Duration.ofMinutes(1)).until(() -> indexer.vectorsReadyUpTo(Instant.now()));
    }

    @Test
    void aShortTextIsEmbeddedBetweenThePassagesOfALongOneWhoseVectorsAreTheSame() {
        String document = IntStream.range(0, 400)
                .mapToObj(n -> "Parcel " + n + " left the depot.")
                .collect(Collectors.joining(" "));
        IndexEntry.TextToEmbed text = new IndexEntry.TextToEmbed("key", document, true);
        embedder.steps = new Semaphore(0);
        start();
        indexer.put("long", IndexedFields.of("other").with(Measure.FROM, 0).build(), Map.of(), text);
        await().until(embedder.steps::hasQueuedThreads);

        put("short");
        embedder.steps.release(2);
        await().atMost(Duration.ofMinutes(1)).until(() -> textToEmbed().equals(List.of(document)));

        embedder.steps.release(1000);
        await().atMost(Duration.ofMinutes(1)).until(() -> textToEmbed().isEmpty());
        assertThat(index.get(List.of("long")).get("long").vectors())
                .containsExactlyElementsOf(
                        SentenceVectors.embed(List.of(text), embedder).get(0));
    }

    @Test
    void moreLongTextsThanOneScanReadsAreAllTakenUpAfterARestart() {
        // Blanks give a text its length without giving the model any work.
        put(IntStream.range(0, 50)
                .mapToObj(n -> "note " + n + " ".repeat(250_000))
                .toArray(String[]::new));
        assertThat(textToEmbed()).hasSizeLessThan(10);
        close();
        open();
        start();

        await().atMost(Duration.ofMinutes(2)).until(() -> textToEmbed().isEmpty());
    }

    @Test
    void anErasureReachesTheEntriesOfItsOwnBatch() {
        start();
        indexer.beginBatch();
        put("secret");

        indexer.erase(Clause.EVERYTHING, List.of("key0"));
        indexer.endBatch();
        index.publish();

        assertThat(index.count(Clause.EVERYTHING)).isZero();
    }

    @Test
    void aTextThatCannotBeEmbeddedHoldsNoOtherUp() {
        put("one", "two", "poison", "four", "five");

        start();

        await().until(() -> textToEmbed().equals(List.of("poison")));
    }

    @Test
    void onlyTheTextThatCannotBeEmbeddedIsNotWaitedFor() {
        put("poison");
        start();
        await().until(() -> indexer.vectorsReadyUpTo(Instant.now()));
        indexer.close();

        put("poison", "two");
        assertThat(indexer.vectorsReadyUpTo(Instant.now())).isFalse();

        indexer.erase(Clause.atMost(Measure.FROM, 0), List.of("key0"));
        index.publish();
        assertThat(textToEmbed()).containsExactly("two");
        assertThat(indexer.vectorsReadyUpTo(Instant.now())).isFalse();
    }

    @Test
    void anEmbedderThatAnswersOnlyTheHealthCheckIsNotWaitedForTextByText() {
        put(Collections.nCopies(80, "poison").toArray(String[]::new));
        embedder.refusals = new Semaphore(8);

        start();

        try {
            await().until(() -> indexer.vectorsReadyUpTo(Instant.now()));
            assertThat(textToEmbed()).hasSize(80);
        } finally {
            embedder.refusals.release(1000);
        }
    }

    @Test
    void vectorsThatAreLateArriveOnceTheProviderIsBack() {
        embedder.down = true;
        start();
        put("one", "two");
        await().until(() -> indexer.vectorsReadyUpTo(Instant.now()));
        assertThat(textToEmbed()).containsExactly("one", "two");

        embedder.down = false;

        await().until(() -> textToEmbed().isEmpty());
    }

    @Test
    void entriesThatAwaitVectorsAreTakenUpAfterARestart() {
        put(IntStream.range(0, 550).mapToObj(n -> "note " + n).toArray(String[]::new));
        close();
        open();
        assertThat(indexer.vectorsReadyUpTo(Instant.now())).isFalse();

        start();

        await().atMost(Duration.ofMinutes(1)).until(() -> textToEmbed().isEmpty());
    }

    @Test
    void aTextIsEmbeddedOnceHoweverOftenItIsIndexed() {
        put("one", "two");
        start();
        await().until(() -> textToEmbed().isEmpty());
        close();
        open();
        int before = embedder.embedded.get();
        index.clear();

        put("one", "changed");

        assertThat(textToEmbed()).containsExactly("changed");
        assertThat(embedder.embedded).hasValue(before);
    }

    @Test
    void aVectorThatWasErasedIsNotBackAfterACrash(@TempDir Path crashed) throws IOException {
        IndexEntry.TextToEmbed text = new IndexEntry.TextToEmbed("key0", "one");
        cache.put("tenant", text, List.of(embedder.embedQuestion(text.text())));
        close();
        open();

        indexer.erase(Clause.EVERYTHING, List.of(text.contentKey()));
        FileSystemUtils.copyRecursively(folder, crashed);

        try (VectorCache found =
                new VectorCache(new LuceneReadStores(crashed).vectorCache(), embedder.model(), key -> false)) {
            assertThat(found.getAll(List.of(text))).isEmpty();
        }
    }

    @Test
    void aVectorThatArrivesAfterItsTextWasErasedIsNotKept() {
        IndexEntry.TextToEmbed text = new IndexEntry.TextToEmbed("key0", "one");
        erased.add(text.contentKey());
        cache.put("tenant", text, List.of(embedder.embedQuestion(text.text())));
        assertThat(cache.getAll(List.of(text))).containsKey(text);

        start();

        await().until(() -> cache.getAll(List.of(text)).isEmpty());
    }
}
