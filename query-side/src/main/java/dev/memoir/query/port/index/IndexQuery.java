package dev.memoir.query.port.index;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A question, as an index understands it.
 *
 * @param vector of unit length; null to search by words alone
 * @param words for each word's id, its positive weight
 */
@SuppressWarnings("ArrayRecordComponent") // Probes are neither compared nor kept.
public record IndexQuery(float @Nullable [] vector, Map<Integer, Double> words) {}
