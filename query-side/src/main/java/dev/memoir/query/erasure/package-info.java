/** Finds what an erasure covers, and drops what was derived from erased keys. */
@NullMarked
package dev.memoir.query.erasure;

import org.jspecify.annotations.NullMarked;
