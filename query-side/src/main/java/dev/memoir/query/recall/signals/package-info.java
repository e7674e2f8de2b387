/** What ranking needs to know about a memory, worked out once when it is indexed. */
@NullMarked
package dev.memoir.query.recall.signals;

import org.jspecify.annotations.NullMarked;
