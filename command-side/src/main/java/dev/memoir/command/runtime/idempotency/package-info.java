/** Safe retries: a command that is repeated under the same key returns its first result. */
@NullMarked
package dev.memoir.command.runtime.idempotency;

import org.jspecify.annotations.NullMarked;
