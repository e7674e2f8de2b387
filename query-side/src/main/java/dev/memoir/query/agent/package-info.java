/** The read model of agents. */
@NullMarked
package dev.memoir.query.agent;

import org.jspecify.annotations.NullMarked;
