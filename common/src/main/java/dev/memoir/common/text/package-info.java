/**
 * Decides by their words whether two texts say the same. The query side sorts duplicates together with it, and the
 * command side confirms them. It also splits a text into sentences, and recognises secrets in it.
 */
@NullMarked
package dev.memoir.common.text;

import org.jspecify.annotations.NullMarked;
