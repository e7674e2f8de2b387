/** Envelopes that keep users' text erasable in a log that never changes. */
@NullMarked
package dev.memoir.api.sealing;

import org.jspecify.annotations.NullMarked;
