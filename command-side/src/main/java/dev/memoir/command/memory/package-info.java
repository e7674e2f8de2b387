/**
 * The command handlers for memories. The aggregate is in {@code aggregate}, and what a change does to summaries is in
 * {@code derived}.
 */
@NullMarked
package dev.memoir.command.memory;

import org.jspecify.annotations.NullMarked;
