/** What the jar holds beside code: its version, and files. */
@NullMarked
package dev.memoir.server.runtime.resources;

import org.jspecify.annotations.NullMarked;
