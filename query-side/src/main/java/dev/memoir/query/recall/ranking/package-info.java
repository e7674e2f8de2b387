/**
 * Ranks memories for a question. Start at {@code Ranker}, which fetches candidates from the index and adds their
 * neighbours in a conversation, called turns. {@code Signal} lists the parts of a score, with their weights.
 */
@NullMarked
package dev.memoir.query.recall.ranking;

import org.jspecify.annotations.NullMarked;
