/** Finds the times that a question mentions. */
@NullMarked
package dev.memoir.query.recall.dates;

import org.jspecify.annotations.NullMarked;
