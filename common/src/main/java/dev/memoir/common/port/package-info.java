/**
 * The interfaces through which the query side and the server use the event log and the vault. The command side
 * implements them.
 */
@NullMarked
package dev.memoir.common.port;

import org.jspecify.annotations.NullMarked;
