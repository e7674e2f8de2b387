/** What is known of reads, which are gathered and logged in batches. */
@NullMarked
package dev.memoir.api.usage;

import org.jspecify.annotations.NullMarked;
