package dev.memoir.query.runtime.indexing;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.axonframework.common.AxonThreadFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads that embed. A job that fails is dropped, and {@link PendingVectorScanner} queues it again later. */
final class EmbeddingPool implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddingPool.class);
    private static final long REFILL_EVERY_MILLIS = 200;
    private static final long WARN_EVERY_NANOS = TimeUnit.SECONDS.toNanos(30);

    private enum Outcome {
        DONE,
        /** The failure is not the text's fault, so its vectors are still worth waiting for. */
        STORE_IS_DOWN,
        FAILED
    }

    private final Embedder embedder;
    private final FairEmbeddingQueue queue;
    private final VectorHandoff handoff;
    private final VectorWriter writer;
    private final PendingVectorScanner scanner;
    private final ScheduledExecutorService threads;
    private final AtomicLong warnedAt = new AtomicLong(System.nanoTime() - WARN_EVERY_NANOS);

    /** One worker's recent speed, as a moving average. */
    private volatile double nanosPerCharacter;

    EmbeddingPool(
            Embedder embedder,
            FairEmbeddingQueue queue,
            VectorHandoff handoff,
            VectorWriter writer,
            PendingVectorScanner scanner) {
        this.embedder = embedder;
        this.queue = queue;
        this.handoff = handoff;
        this.writer = writer;
        this.scanner = scanner;
        this.threads = Executors.newScheduledThreadPool(embedder.parallelism() + 1, new AxonThreadFactory("embedding"));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own failures.
    void start() {
        for (int i = 0; i < embedder.parallelism(); i++) {
            // An import that kept every core busy would slow all other tenants' searches down.
            boolean yieldsToSearches = embedder.inProcess() && i % 2 == 1;
            threads.execute(() -> work(yieldsToSearches));
        }
        threads.scheduleWithFixedDelay(this::refillAndPublish, 0, REFILL_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** An estimate of when the workers would be done with their jobs and some more text. */
    long nanosUntilEmbedded(long moreCharacters) {
        return (long) ((queue.characters() + moreCharacters) * nanosPerCharacter / embedder.parallelism());
    }

    private void refillAndPublish() {
        Outcome outcome = attempt(() -> {
            scanner.refill();
            writer.publishCache();
        });
        if (outcome == Outcome.FAILED) {
            scanner.noteStall();
        }
    }

    private void work(boolean yieldsToSearches) {
        try {
            for (List<EmbeddingJob> jobs = next(yieldsToSearches); !jobs.isEmpty(); jobs = next(yieldsToSearches)) {
                long began = System.nanoTime();
                Map<EmbeddingJob, List<float[]>> vectors = embed(jobs);
                noteSpeed(jobs, System.nanoTime() - began);
                handOff(jobs, vectors);
                queue.finish(
                        jobs.stream().filter(job -> !vectors.containsKey(job)).toList());
                String tenant = jobs.get(0).tenant();
                Map<EmbeddingJob, List<float[]>> due =
                        writer.gather(vectors, vectors.isEmpty() ? !queue.hasWaiting(tenant) : isLastOfTenant(tenant));
                if (!due.isEmpty()) {
                    write(due);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void noteSpeed(List<EmbeddingJob> jobs, long nanos) {
        double latest = (double) nanos
                / Math.max(1, jobs.stream().mapToLong(EmbeddingJob::characters).sum());
        double before = nanosPerCharacter;
        nanosPerCharacter = before == 0 ? latest : before + (latest - before) / 8;
    }

    /** Removes the vectors that a waiting projection takes, since it writes them itself. */
    private void handOff(List<EmbeddingJob> jobs, Map<EmbeddingJob, List<float[]>> vectors) {
        for (EmbeddingJob job : jobs) {
            if (handoff.offer(job.key(), vectors.get(job)) && vectors.remove(job) != null) {
                scanner.noteWritten(List.of(job));
            }
        }
    }

    private void write(Map<EmbeddingJob, List<float[]>> vectors) {
        Outcome outcome = attempt(() -> writer.write(vectors));
        if (outcome == Outcome.DONE) {
            scanner.noteWritten(vectors.keySet());
        } else if (outcome == Outcome.FAILED) {
            scanner.noteFailing(vectors.keySet());
        }
        queue.finish(vectors.keySet());
    }

    private boolean isLastOfTenant(String tenant) throws InterruptedException {
        if (!queue.hasWaiting(tenant) && queue.wasJustOffered()) {
            writer.pauseAfterSmallWrite();
        }
        return !queue.hasWaiting(tenant);
    }

    private List<EmbeddingJob> next(boolean yieldsToSearches) throws InterruptedException {
        return queue.take(embedder.batchSize(), yieldsToSearches);
    }

    /** If a batch fails although the embedder works, it is halved until the text at fault is alone. */
    private Map<EmbeddingJob, List<float[]>> embed(List<EmbeddingJob> jobs) {
        Map<EmbeddingJob, List<float[]>> vectors = new LinkedHashMap<>();
        Outcome outcome = attempt(() -> {
            Iterator<List<float[]>> passages = SentenceVectors.embed(
                            jobs.stream().map(EmbeddingJob::textToEmbed).toList(), embedder)
                    .iterator();
            jobs.forEach(job -> vectors.put(job, Vectors.thinned(passages.next())));
        });
        scanner.noteAttempt(jobs, outcome == Outcome.DONE);
        if (outcome != Outcome.FAILED) {
            return vectors;
        }
        if (attempt(() -> embedder.embedQuestion("ready")) != Outcome.DONE) {
            scanner.noteStall();
        } else if (jobs.size() == 1) {
            scanner.noteFailing(jobs);
        } else {
            vectors.putAll(embed(jobs.subList(0, jobs.size() / 2)));
            vectors.putAll(embed(jobs.subList(jobs.size() / 2, jobs.size())));
        }
        return vectors;
    }

    private Outcome attempt(Runnable work) {
        try {
            work.run();
            return Outcome.DONE;
        } catch (RuntimeException | OutOfMemoryError e) {
            scanner.noteFailure();
            long last = warnedAt.get();
            if (System.nanoTime() - last >= WARN_EVERY_NANOS && warnedAt.compareAndSet(last, System.nanoTime())) {
                boolean ours = e instanceof EmbeddingException || e instanceof Refusal.Unavailable;
                LOG.warn("Some vectors are late, and will be tried again: {}", ours ? e.getMessage() : e.getClass());
            }
            return e instanceof Refusal.Unavailable ? Outcome.STORE_IS_DOWN : Outcome.FAILED;
        }
    }

    /** Interrupts nothing: an interrupt in the middle of a write would close the index's files. */
    @Override
    public void close() {
        queue.close();
        threads.shutdown();
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
