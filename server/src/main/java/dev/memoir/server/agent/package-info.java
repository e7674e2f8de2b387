/** The routes for agents. */
@NullMarked
package dev.memoir.server.agent;

import org.jspecify.annotations.NullMarked;
