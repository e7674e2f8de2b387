/** Projects and reads agents. */
@NullMarked
package dev.memoir.query.agent;

import org.jspecify.annotations.NullMarked;
