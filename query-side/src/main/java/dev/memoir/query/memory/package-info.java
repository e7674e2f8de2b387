/** Projects memories into the view store and the index. Every read of them starts at {@code VisibleMemories}. */
@NullMarked
package dev.memoir.query.memory;

import org.jspecify.annotations.NullMarked;
