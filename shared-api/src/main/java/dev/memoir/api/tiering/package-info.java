/** How memories cool while they are unused, become hot again when they are read, and expire. */
@NullMarked
package dev.memoir.api.tiering;

import org.jspecify.annotations.NullMarked;
