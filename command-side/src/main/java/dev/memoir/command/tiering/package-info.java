/** The saga that cools and expires a scope's memories, and the log of their accesses. */
@NullMarked
package dev.memoir.command.tiering;

import org.jspecify.annotations.NullMarked;
