/** Finds the times that a question mentions. */
@NullMarked
package dev.memoir.query.dates;

import org.jspecify.annotations.NullMarked;
