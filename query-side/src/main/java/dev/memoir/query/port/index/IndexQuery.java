package dev.memoir.query.port.index;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A search: a unit vector, or null to search by words alone, and a positive weight for each word's id. */
@SuppressWarnings("ArrayRecordComponent") // Queries are neither compared nor kept.
public record IndexQuery(float @Nullable [] vector, Map<Integer, Double> words) {}
