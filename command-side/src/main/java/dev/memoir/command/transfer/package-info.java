/** The command side's part in an export. Each feature imports its own items. */
@NullMarked
package dev.memoir.command.transfer;

import org.jspecify.annotations.NullMarked;
