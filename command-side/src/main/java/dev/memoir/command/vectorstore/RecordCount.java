package dev.memoir.command.vectorstore;

import java.time.Instant;

/** How many records a store holds after a change, and when that change is. */
record RecordCount(String store, long records, Instant at) {}
