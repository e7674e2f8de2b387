package dev.memoir.command.runtime.saga;

import org.jspecify.annotations.Nullable;

/** The payload of a deadline. Tenants take turns at the threads of each type of payload. */
public interface TenantStep {
    /** Null only in a deadline that version 0.1 scheduled. */
    @Nullable
    String tenant();
}
