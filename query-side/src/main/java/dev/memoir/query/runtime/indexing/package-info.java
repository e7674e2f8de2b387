/** Gets entries into the index at once, and their vectors after them. */
@NullMarked
package dev.memoir.query.runtime.indexing;

import org.jspecify.annotations.NullMarked;
