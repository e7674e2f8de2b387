/** Agents, which own memories and keys. */
@NullMarked
package dev.memoir.command.agent;

import org.jspecify.annotations.NullMarked;
