/** Encrypted values in events. Destroying a value's key erases it from a log that never changes. */
@NullMarked
package dev.memoir.api.sealing;

import org.jspecify.annotations.NullMarked;
