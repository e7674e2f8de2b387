/**
 * Ranks memories for a question. Start at {@code Ranker}, which fetches candidates from the index and adds the
 * memories just before and after them in their conversations, which the code calls turns. {@code Signal} lists the
 * parts of a score, with their weights.
 */
@NullMarked
package dev.memoir.query.recall.ranking;

import org.jspecify.annotations.NullMarked;
