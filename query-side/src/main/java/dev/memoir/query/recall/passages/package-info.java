/** Cuts a memory that is too long for a budget of tokens down to its best passage for a question. */
@NullMarked
package dev.memoir.query.recall.passages;

import org.jspecify.annotations.NullMarked;
