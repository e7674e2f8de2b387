/** The event log, as those who follow it see it. */
@NullMarked
package dev.memoir.api.log;

import org.jspecify.annotations.NullMarked;
