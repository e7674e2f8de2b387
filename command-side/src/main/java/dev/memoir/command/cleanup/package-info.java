/** The saga that cleans up after a deleted agent, collection or store. */
@NullMarked
package dev.memoir.command.cleanup;

import org.jspecify.annotations.NullMarked;
