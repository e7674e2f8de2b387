/** Settles, a page at a time, what a deleted agent, collection or store left behind. */
@NullMarked
package dev.memoir.api.cleanup;

import org.jspecify.annotations.NullMarked;
