package dev.memoir.command.runtime.vault;

import org.jspecify.annotations.Nullable;

/** What a user wrote that belongs to an API key. It is sealed in the key's credential, and is a storage format. */
public record KeyNames(
        @Nullable String name,
        @Nullable String agentId,
        @Nullable String userId) {}
