/** How far the read stores have come, and the wait that lets writers read what they wrote. */
@NullMarked
package dev.memoir.query.status;

import org.jspecify.annotations.NullMarked;
