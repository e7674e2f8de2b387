/** Puts the newer of two hits first where it gives another value for the same thing. Start at {@code NewerFirst}. */
@NullMarked
package dev.memoir.query.recall.current;

import org.jspecify.annotations.NullMarked;
