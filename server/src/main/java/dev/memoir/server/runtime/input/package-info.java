/** Reads bodies and query strings into records, strictly, and names the field at fault. */
@NullMarked
package dev.memoir.server.runtime.input;

import org.jspecify.annotations.NullMarked;
