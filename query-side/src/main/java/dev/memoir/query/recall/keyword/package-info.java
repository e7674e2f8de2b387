/** Turns text into the words that keyword search matches. */
@NullMarked
package dev.memoir.query.recall.keyword;

import org.jspecify.annotations.NullMarked;
