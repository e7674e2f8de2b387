/** The route that gives out a backup. */
@NullMarked
package dev.memoir.server.backup;

import org.jspecify.annotations.NullMarked;
