/** Turns every failure into the error shape of the API that was called. */
@NullMarked
package dev.memoir.server.runtime.error;

import org.jspecify.annotations.NullMarked;
