package dev.memoir.client.job;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;

/** How far a background job is. */
public enum JobStatus {
    PENDING,
    PROCESSING,
    COMPLETED,
    FAILED,
    /** A value of a newer server. */
    @JsonEnumDefaultValue
    UNKNOWN;

    public boolean hasEnded() {
        return this == COMPLETED || this == FAILED;
    }
}
