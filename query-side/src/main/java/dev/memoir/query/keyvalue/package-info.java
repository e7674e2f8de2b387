/** Projects and reads key-value entries. */
@NullMarked
package dev.memoir.query.keyvalue;

import org.jspecify.annotations.NullMarked;
