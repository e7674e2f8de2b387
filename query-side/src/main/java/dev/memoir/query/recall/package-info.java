/** Recall by meaning and search by keyword: candidates from the index, ranked here. */
@NullMarked
package dev.memoir.query.recall;

import org.jspecify.annotations.NullMarked;
