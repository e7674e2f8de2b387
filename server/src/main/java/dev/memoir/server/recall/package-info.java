/** The routes that find memories by meaning and by keyword. */
@NullMarked
package dev.memoir.server.recall;

import org.jspecify.annotations.NullMarked;
