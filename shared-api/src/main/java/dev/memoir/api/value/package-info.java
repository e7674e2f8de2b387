/** Values that several features share, and the checks on them. */
@NullMarked
package dev.memoir.api.value;

import org.jspecify.annotations.NullMarked;
