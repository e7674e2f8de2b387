package dev.memoir.query.adapter;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The writes that wait to go to a server in bulk, the latest for each key.
 *
 * <p>Writes that could not be sent are dropped: by the time the server is back, another node may have written newer ones.
 * Several threads share an outbox, one for each segment, so it remembers whose writes were lost, and such a thread cannot
 * move its checkpoint before it has started over.
 */
public final class BulkWriteBuffer<W> {
    private static final int MOST_WAITING = 512;

    private record Waiting<W>(W write, Thread writer) {}

    private final Consumer<List<W>> server;
    private final Map<String, Waiting<W>> waiting = new ConcurrentHashMap<>();
    private final Set<Thread> bereft = Collections.newSetFromMap(new WeakHashMap<>());

    /** Keeps a bulk from taking another thread's write without the one that it added before. */
    private final Object adding = new Object();

    /** @param server applies writes, and returns once they are durable */
    public BulkWriteBuffer(Consumer<List<W>> server) {
        this.server = server;
    }

    public void add(String key, W write) {
        synchronized (adding) {
            waiting.put(key, new Waiting<>(write, Thread.currentThread()));
        }
        if (waiting.size() >= MOST_WAITING) {
            send();
        }
    }

    /** A write shows here until the server shows it. */
    public Optional<W> peek(String key) {
        return Optional.ofNullable(waiting.get(key)).map(Waiting::write);
    }

    public synchronized void send() {
        if (!waiting.isEmpty()) {
            drain(writes -> {
                server.accept(writes);
                return true;
            });
        }
    }

    /**
     * Sends the writes together with a checkpoint.
     *
     * @return what {@code withCheckpoint} does, or false if earlier writes of this thread were lost
     */
    public synchronized boolean commit(Predicate<List<W>> withCheckpoint) {
        return !bereft.contains(Thread.currentThread()) && drain(withCheckpoint);
    }

    private boolean drain(Predicate<List<W>> sender) {
        Map<String, Waiting<W>> taken;
        synchronized (adding) {
            taken = new HashMap<>(waiting);
        }
        try {
            return sender.test(taken.values().stream().map(Waiting::write).toList());
        } catch (RuntimeException e) {
            taken.values().forEach(lost -> bereft.add(lost.writer()));
            throw e;
        } finally {
            taken.forEach(waiting::remove);
        }
    }

    /** Forgets this thread's writes. */
    public synchronized void abandon() {
        waiting.values().removeIf(each -> each.writer().equals(Thread.currentThread()));
    }

    /** Notes that this thread starts over from its checkpoint. */
    public synchronized void recover() {
        bereft.remove(Thread.currentThread());
    }

    public synchronized void clear() {
        waiting.clear();
    }
}
