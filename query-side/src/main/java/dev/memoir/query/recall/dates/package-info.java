/** Finds the times that a question mentions, and the dates in a memory's text. */
@NullMarked
package dev.memoir.query.recall.dates;

import org.jspecify.annotations.NullMarked;
