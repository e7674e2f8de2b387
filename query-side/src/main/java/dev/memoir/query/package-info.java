/** The read side: projections, query handlers, ranking and embedding. */
@NullMarked
package dev.memoir.query;

import org.jspecify.annotations.NullMarked;
