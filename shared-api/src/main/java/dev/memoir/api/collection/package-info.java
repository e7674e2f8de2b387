/** Collections: named groups of memories, shared by a tenant's agents. */
@NullMarked
package dev.memoir.api.collection;

import org.jspecify.annotations.NullMarked;
