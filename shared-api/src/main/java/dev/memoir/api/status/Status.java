package dev.memoir.api.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param logPosition the position of the newest event, or -1 while the log is empty
 * @param pendingVectors how many of the tenant's memories still wait for their vectors; null while the index is down
 */
public record Status(
        long logPosition,
        List<Projection> projections,
        String embeddingModel,
        @Nullable Long pendingVectors) {

    /**
     * @param lag how many positions it is behind the log
     * @param failure why it is not moving, while it is not
     */
    public record Projection(
            String name,
            long position,
            long lag,
            boolean rebuilding,
            @Nullable String failure) {}
}
