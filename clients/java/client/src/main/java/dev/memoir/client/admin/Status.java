package dev.memoir.client.admin;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The log's position, and how far each read store is behind it. */
public record Status(
        long logPosition,
        List<Projection> projections,
        String embeddingModel,
        @Nullable Long pendingVectors) {

    /** One read store. */
    public record Projection(
            String name,
            long position,
            long lag,
            boolean rebuilding,
            @Nullable String failure) {}
}
