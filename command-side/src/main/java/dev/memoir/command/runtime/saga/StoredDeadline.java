package dev.memoir.command.runtime.saga;

import org.axonframework.modelling.saga.SagaScopeDescriptor;
import org.axonframework.serialization.SerializedObject;

/** A row of the deadline table. */
record StoredDeadline(
        String id, String name, SagaScopeDescriptor saga, int failures, SerializedObject<byte[]> payload) {
    String sagaId() {
        return saga.getIdentifier().toString();
    }
}
