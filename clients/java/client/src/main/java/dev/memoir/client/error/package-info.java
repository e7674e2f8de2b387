/** What a call can throw. All of it is unchecked. */
@NullMarked
package dev.memoir.client.error;

import org.jspecify.annotations.NullMarked;
