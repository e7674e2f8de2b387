/** Orders a question's candidates: by how well each matches, and then by its context. */
@NullMarked
package dev.memoir.query.recall.ranking;

import org.jspecify.annotations.NullMarked;
