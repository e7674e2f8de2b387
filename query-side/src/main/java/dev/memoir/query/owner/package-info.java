/** Agents, collections and vector stores as owners of rows, and what their deletion means for a read. */
@NullMarked
package dev.memoir.query.owner;

import org.jspecify.annotations.NullMarked;
