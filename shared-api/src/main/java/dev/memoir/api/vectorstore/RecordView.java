package dev.memoir.api.vectorstore;

import java.time.Instant;

public record RecordView(RecordBody body, long version, Instant createdAt, Instant updatedAt) {}
