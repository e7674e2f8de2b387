package dev.memoir.server.runtime.http;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The {@code asOf} query parameter, which makes a read answer as of a past time. */
public record AsOf(@Nullable Instant asOf) {}
