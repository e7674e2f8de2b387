/** The read model of memories, their entries in the index, and what filters mean. */
@NullMarked
package dev.memoir.query.memory;

import org.jspecify.annotations.NullMarked;
