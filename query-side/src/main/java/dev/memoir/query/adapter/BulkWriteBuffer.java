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
import java.util.function.ToLongFunction;

/**
 * Buffers writes for a remote store and sends them in bulk, keeping the latest for each key. Writes that fail to send
 * are dropped, because another node may write newer ones before the server is back. The threads of all segments share
 * one buffer, so it records whose writes were lost. Such a thread must restart from its checkpoint.
 */
public final class BulkWriteBuffer<W> {
    private static final int MAX_WAITING = 4096;
    private static final long MAX_BYTES = 8L << 20;

    private record Waiting<W>(W write, Thread writer) {}

    private final Consumer<List<W>> server;
    private final ToLongFunction<W> size;
    private final Map<String, Waiting<W>> waiting = new ConcurrentHashMap<>();
    private final Set<Thread> threadsWithLostWrites = Collections.newSetFromMap(new WeakHashMap<>());

    /** Ensures that a bulk which takes a thread's write also takes that thread's earlier writes. */
    private final Object adding = new Object();

    /** Added since the last bulk was taken. It counts a key again for each write, which only sends a bulk sooner. */
    private long bytes;

    /**
     * @param server applies writes, and returns once they are durable
     * @param size a write's size in bytes, roughly
     */
    public BulkWriteBuffer(Consumer<List<W>> server, ToLongFunction<W> size) {
        this.size = size;
        this.server = server;
    }

    public void add(String key, W write) {
        boolean full;
        synchronized (adding) {
            waiting.put(key, new Waiting<>(write, Thread.currentThread()));
            bytes += size.applyAsLong(write);
            full = waiting.size() >= MAX_WAITING || bytes >= MAX_BYTES;
        }
        if (full) {
            send();
        }
    }

    /** The buffered write for a key. It stays in the buffer until the server has applied it. */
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

    /** Sends the writes with a checkpoint. False if the sender says so, or this thread's earlier writes were lost. */
    public synchronized boolean commit(Predicate<List<W>> withCheckpoint) {
        return !threadsWithLostWrites.contains(Thread.currentThread()) && drain(withCheckpoint);
    }

    private boolean drain(Predicate<List<W>> sender) {
        Map<String, Waiting<W>> taken;
        synchronized (adding) {
            taken = new HashMap<>(waiting);
            bytes = 0;
        }
        try {
            return sender.test(taken.values().stream().map(Waiting::write).toList());
        } catch (RuntimeException e) {
            taken.values().forEach(lost -> threadsWithLostWrites.add(lost.writer()));
            throw e;
        } finally {
            taken.forEach(waiting::remove);
        }
    }

    /** Discards the calling thread's writes. */
    public synchronized void abandon() {
        waiting.values().removeIf(each -> each.writer().equals(Thread.currentThread()));
    }

    /** Records that the calling thread restarts from its checkpoint, so it may commit again. */
    public synchronized void recover() {
        threadsWithLostWrites.remove(Thread.currentThread());
    }

    public synchronized void clear() {
        waiting.clear();
    }
}
