/** Reads the jar's version and its resource files. */
@NullMarked
package dev.memoir.server.runtime.resources;

import org.jspecify.annotations.NullMarked;
