/** The jobs that merge a collection's duplicates and summarise its related memories. */
@NullMarked
package dev.memoir.api.compaction;

import org.jspecify.annotations.NullMarked;
