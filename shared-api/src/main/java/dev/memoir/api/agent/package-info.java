/** Agents: the identities that own memories. */
@NullMarked
package dev.memoir.api.agent;

import org.jspecify.annotations.NullMarked;
