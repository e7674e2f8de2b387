/** The messages that clean up, a page at a time, what a deleted agent, collection or store held. */
@NullMarked
package dev.memoir.api.cleanup;

import org.jspecify.annotations.NullMarked;
