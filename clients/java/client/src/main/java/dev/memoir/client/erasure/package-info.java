/** Forgetting for good. */
@NullMarked
package dev.memoir.client.erasure;

import org.jspecify.annotations.NullMarked;
