package dev.memoir.command.runtime.eventstore;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.jspecify.annotations.Nullable;

/** One processor's stream, fed by the {@link SharedLogReader}. */
final class SharedEventStream extends WakeableEventStream {

    private final SharedLogReader shared;
    private final Deque<TrackedEventMessage<?>> unread = new ArrayDeque<>();
    private volatile long position;

    /** Set while this stream is too far behind the others to share their reads. */
    private @Nullable LogCursor own;

    SharedEventStream(SharedLogReader shared, long after) {
        this.shared = shared;
        this.position = after;
    }

    /** The position up to which this stream has taken events from the log. */
    long position() {
        return position;
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
        if (unread.isEmpty()) {
            refill();
        }
        return Optional.ofNullable(unread.peek());
    }

    @Override
    TrackedEventMessage<?> take() {
        return unread.remove();
    }

    @Override
    public void close() {
        super.close();
        closeOwn();
        shared.remove(this);
    }

    private synchronized void refill() {
        if (isClosed()) {
            return;
        }
        Optional<List<LogEntry>> recent = shared.after(position);
        if (recent.isPresent()) {
            closeOwn();
        } else if (own == null) {
            own = shared.newCursor(position, this::wake);
        }
        for (LogEntry entry : recent.orElseGet(() -> requireNonNull(own).read())) {
            unread.addAll(entry.events());
            position = entry.position();
        }
    }

    private synchronized void closeOwn() {
        if (own != null) {
            own.close();
            own = null;
        }
    }
}
