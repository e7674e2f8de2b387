/** Collections, and what becomes of their memories when they are deleted. */
@NullMarked
package dev.memoir.command.collection;

import org.jspecify.annotations.NullMarked;
