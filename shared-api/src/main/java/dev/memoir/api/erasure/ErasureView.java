package dev.memoir.api.erasure;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An erasure's receipt. It holds no personal data. */
public record ErasureView(
        String id,
        Status status,
        Target.By by,
        long memoriesErased,
        String requestedBy,
        Instant createdAt,
        @Nullable Instant completedAt) {

    /** An erasure never fails: while a store is down, it waits. */
    public enum Status {
        PENDING,
        PROCESSING,
        COMPLETED
    }

    public static ErasureView of(ErasureEvent.ErasureRequested request) {
        return new ErasureView(
                request.stream(), Status.PENDING, request.by(), 0, request.requestedBy(), request.at(), null);
    }

    public ErasureView having(long erased) {
        return new ErasureView(id, Status.PROCESSING, by, erased, requestedBy, createdAt, null);
    }

    public ErasureView completed(Instant at) {
        return new ErasureView(id, Status.COMPLETED, by, memoriesErased, requestedBy, createdAt, at);
    }
}
