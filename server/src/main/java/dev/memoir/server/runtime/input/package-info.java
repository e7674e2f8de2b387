/** Binds bodies and query strings to records strictly and in bounded memory. Each error names its field. */
@NullMarked
package dev.memoir.server.runtime.input;

import org.jspecify.annotations.NullMarked;
