/** Agents. */
@NullMarked
package dev.memoir.client.agent;

import org.jspecify.annotations.NullMarked;
