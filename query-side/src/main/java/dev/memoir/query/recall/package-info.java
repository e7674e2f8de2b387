/** Recall by meaning and search by keyword. Start at {@code RecallQueryHandler} or {@code SearchQueryHandler}. */
@NullMarked
package dev.memoir.query.recall;

import org.jspecify.annotations.NullMarked;
