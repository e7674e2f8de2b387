/** Imports memories, and fixes the point in time of an export. Other features import their own items. */
@NullMarked
package dev.memoir.command.transfer;

import org.jspecify.annotations.NullMarked;
