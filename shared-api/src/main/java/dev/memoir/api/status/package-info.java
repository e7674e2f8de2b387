/** How far the read side has followed the log. */
@NullMarked
package dev.memoir.api.status;

import org.jspecify.annotations.NullMarked;
