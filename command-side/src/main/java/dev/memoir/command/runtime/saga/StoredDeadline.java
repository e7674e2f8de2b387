package dev.memoir.command.runtime.saga;

import org.axonframework.serialization.SerializedObject;
import org.jspecify.annotations.Nullable;

/** A row of the deadline table. The saga's type and the payload's are {@code @StoredAs} names. */
record StoredDeadline(
        String id,
        String name,
        String sagaType,
        String sagaId,
        int failures,
        SerializedObject<byte[]> payload,
        @Nullable String tenant) {
    String payloadType() {
        return payload.getType().getName();
    }
}
