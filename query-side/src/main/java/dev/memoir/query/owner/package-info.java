/** Agents and collections as owners of memories, and what their deletion means for a read. */
@NullMarked
package dev.memoir.query.owner;

import org.jspecify.annotations.NullMarked;
