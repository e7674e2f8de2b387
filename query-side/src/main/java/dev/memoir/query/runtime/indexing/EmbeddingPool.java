package dev.memoir.query.runtime.indexing;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
    /** The long jobs that are between two steps, by key. */
    private final Map<String, StepwiseEmbedding> unfinished = new ConcurrentHashMap<>();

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

    /** An estimate of when the workers would be done with these jobs, if they were queued now. */
    long nanosUntilEmbedded(List<EmbeddingJob> jobs) {
        return (long) (queue.charactersUntilDone(jobs) * nanosPerCharacter / embedder.parallelism());
    }

    private void refillAndPublish() {
        // Two workers may each have left their tenant's last vectors to the other.
        Map<EmbeddingJob, List<float[]>> overdue = writer.gather(Map.of(), false);
        if (!overdue.isEmpty()) {
            write(overdue);
        }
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
            for (List<EmbeddingJob> jobs = queue.take(yieldsToSearches);
                    !jobs.isEmpty();
                    jobs = queue.take(yieldsToSearches)) {
                Map<EmbeddingJob, List<float[]>> due = takeTurn(jobs);
                if (!due.isEmpty()) {
                    write(due);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the vectors that are due to be written, which may be those of earlier turns. */
    private Map<EmbeddingJob, List<float[]>> takeTurn(List<EmbeddingJob> jobs) throws InterruptedException {
        EmbeddingJob first = jobs.get(0);
        Map<EmbeddingJob, List<float[]>> vectors;
        if (queue.isLong(first)) {
            vectors = embedStep(first);
            if (unfinished.containsKey(first.key())) {
                queue.putBack(first);
                return writer.gather(Map.of(), false);
            }
        } else {
            long began = System.nanoTime();
            vectors = embed(jobs);
            noteSpeed(jobs, System.nanoTime() - began);
        }
        handOff(jobs, vectors);
        queue.finish(jobs.stream().filter(job -> !vectors.containsKey(job)).toList());
        return writer.gather(vectors, vectors.isEmpty() ? !queue.hasWaitingBehind(first) : isLastOfTenant(first));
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

    private boolean isLastOfTenant(EmbeddingJob job) throws InterruptedException {
        if (!queue.hasWaitingBehind(job) && queue.wasJustOffered()) {
            writer.pauseAfterSmallWrite();
        }
        return !queue.hasWaitingBehind(job);
    }

    /** Returns the job's vectors after its last step. Until then, and unless a step fails, it is {@link #unfinished}. */
    private Map<EmbeddingJob, List<float[]>> embedStep(EmbeddingJob job) {
        Map<EmbeddingJob, List<float[]>> vectors = new LinkedHashMap<>();
        Outcome outcome = attempt(() -> unfinished
                .computeIfAbsent(job.key(), key -> new StepwiseEmbedding(job.textToEmbed(), embedder))
                .step()
                .ifPresent(passages -> vectors.put(job, Vectors.thinned(passages))));
        if (outcome != Outcome.DONE || !vectors.isEmpty()) {
            unfinished.remove(job.key());
            scanner.noteAttempt(List.of(job), outcome == Outcome.DONE);
        }
        if (outcome == Outcome.FAILED && embedderWorks()) {
            scanner.noteFailing(List.of(job));
        }
        return vectors;
    }

    private boolean embedderWorks() {
        boolean works = attempt(() -> embedder.embedQuestion("ready")) == Outcome.DONE;
        if (!works) {
            scanner.noteStall();
        }
        return works;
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
        if (outcome != Outcome.FAILED || !embedderWorks()) {
            return vectors;
        }
        if (jobs.size() == 1) {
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
            threads.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
