/** Erases data by destroying its content keys: on request, and when a deleted item's restore window ends. */
@NullMarked
package dev.memoir.command.erasure;

import org.jspecify.annotations.NullMarked;
