/** An agent's key-value entries, which both key-value APIs show. */
@NullMarked
package dev.memoir.api.keyvalue;

import org.jspecify.annotations.NullMarked;
