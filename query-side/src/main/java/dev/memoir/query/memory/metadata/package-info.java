/** The filter language for metadata, and the facets that answer it. */
@NullMarked
package dev.memoir.query.memory.metadata;

import org.jspecify.annotations.NullMarked;
