/** The route that gives the text for a prompt. */
@NullMarked
package dev.memoir.server.context;

import org.jspecify.annotations.NullMarked;
