/** Storing, changing and finding memories. */
@NullMarked
package dev.memoir.client.memory;

import org.jspecify.annotations.NullMarked;
