/** The filter language for metadata, and the indexed fields that it is matched against. */
@NullMarked
package dev.memoir.query.memory.metadata;

import org.jspecify.annotations.NullMarked;
