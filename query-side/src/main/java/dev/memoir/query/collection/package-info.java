/** Projects and reads collections, and computes their statistics. */
@NullMarked
package dev.memoir.query.collection;

import org.jspecify.annotations.NullMarked;
