/** Erases on request and after the restore window, as two sagas. */
@NullMarked
package dev.memoir.command.erasure;

import org.jspecify.annotations.NullMarked;
