/** Memories: storing, changing and reading them. */
@NullMarked
package dev.memoir.api.memory;

import org.jspecify.annotations.NullMarked;
