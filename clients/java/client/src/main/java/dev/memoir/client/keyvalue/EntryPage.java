package dev.memoir.client.keyvalue;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Some values by key, in the order of their last writes.
 *
 * @param remaining how many entries follow these
 * @param next the {@code after} of the next page, or null if this is the last
 */
public record EntryPage(
        Map<String, JsonNode> values,
        long remaining,
        @Nullable Instant next) {}
