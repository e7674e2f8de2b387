package dev.memoir.server.runtime.http;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The query parameter of a read that can be about the past. */
public record AsOf(@Nullable Instant asOf) {}
