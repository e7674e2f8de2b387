package dev.memoir.client.keyvalue;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A key and its JSON value. Pass {@code version} to a put to write only if nobody else has. */
public record Entry(
        String key, JsonNode value, long version, @Nullable String userId) {}
