package dev.memoir.api.access;

import org.jspecify.annotations.Nullable;

/** The name that a user gave a tenant or a key. It is sealed in events. */
public record Label(@Nullable String name) {}
