/** Collections and their compaction. */
@NullMarked
package dev.memoir.client.collection;

import org.jspecify.annotations.NullMarked;
