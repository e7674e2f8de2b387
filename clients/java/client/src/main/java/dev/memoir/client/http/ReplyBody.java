package dev.memoir.client.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A reply's body as it arrives. Unlike the JDK's own stream, it limits how long the server may be silent, and a read
 * ends when its thread is interrupted. Another thread may close it.
 */
final class ReplyBody extends InputStream implements HttpResponse.BodySubscriber<InputStream> {

    private record Arrival(
            List<ByteBuffer> buffers,
            boolean last,
            @Nullable Throwable failure) {}

    private final Duration longestSilence;
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
    private final Queue<ByteBuffer> unread = new ArrayDeque<>();
    private boolean ended;

    ReplyBody(Duration longestSilence) {
        this.longestSilence = longestSilence;
    }

    @Override
    public CompletionStage<InputStream> getBody() {
        return CompletableFuture.completedStage(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription source) {
        subscription.complete(source);
        source.request(1);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        arrivals.add(new Arrival(buffers, false, null));
    }

    @Override
    public void onError(Throwable failure) {
        arrivals.add(new Arrival(List.of(), true, failure));
    }

    @Override
    public void onComplete() {
        arrivals.add(new Arrival(List.of(), true, null));
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (!unread.isEmpty() || !ended) {
            ByteBuffer next = unread.peek();
            if (next == null) {
                awaitMore();
            } else if (next.hasRemaining()) {
                int count = Math.min(length, next.remaining());
                next.get(target, offset, count);
                return count;
            } else {
                unread.remove();
            }
        }
        return -1;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Cancelling has no outcome to wait for.
    public void close() {
        subscription.thenAccept(Flow.Subscription::cancel);
        onError(new IOException("The reply was closed"));
    }

    private void awaitMore() throws IOException {
        Arrival arrival;
        try {
            arrival = arrivals.poll(longestSilence.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            throw Retries.interrupted(e);
        }
        if (arrival == null) {
            throw new HttpTimeoutException("The reply stalled");
        }
        if (arrival.failure() != null) {
            throw new IOException(arrival.failure());
        }
        unread.addAll(arrival.buffers());
        ended = arrival.last();
        if (!ended) {
            subscription.join().request(1);
        }
    }
}
