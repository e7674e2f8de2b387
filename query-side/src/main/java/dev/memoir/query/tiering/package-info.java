/** How much each memory is used, what tier that puts it in, and which are due for a sweep. */
@NullMarked
package dev.memoir.query.tiering;

import org.jspecify.annotations.NullMarked;
