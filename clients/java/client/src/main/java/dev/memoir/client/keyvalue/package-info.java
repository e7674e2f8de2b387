/** Each agent's JSON values by key. */
@NullMarked
package dev.memoir.client.keyvalue;

import org.jspecify.annotations.NullMarked;
