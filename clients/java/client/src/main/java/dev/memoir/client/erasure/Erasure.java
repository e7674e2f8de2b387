package dev.memoir.client.erasure;

import dev.memoir.client.job.JobStatus;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The receipt of an erasure. {@code by} is {@code memories}, {@code user} or {@code agent}. */
public record Erasure(
        String id,
        JobStatus status,
        String by,
        long memoriesErased,
        String requestedBy,
        Instant createdAt,
        @Nullable Instant completedAt) {}
