/** The routes for extraction jobs. */
@NullMarked
package dev.memoir.server.extraction;

import org.jspecify.annotations.NullMarked;
