/**
 * The command side: aggregates, command handlers and sagas by feature, with {@code runtime} and {@code adapter}
 * beneath them.
 */
@NullMarked
package dev.memoir.command;

import org.jspecify.annotations.NullMarked;
