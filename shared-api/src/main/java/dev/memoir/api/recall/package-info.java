/** Finding memories by meaning and by keyword. */
@NullMarked
package dev.memoir.api.recall;

import org.jspecify.annotations.NullMarked;
