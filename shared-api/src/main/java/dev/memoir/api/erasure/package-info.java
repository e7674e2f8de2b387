/** Erasure: destroying content keys, and everything that was derived from what they sealed. */
@NullMarked
package dev.memoir.api.erasure;

import org.jspecify.annotations.NullMarked;
