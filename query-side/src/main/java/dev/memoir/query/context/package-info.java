/** Builds the text for an application's next prompt. Start at {@code ContextQueryHandler}. */
@NullMarked
package dev.memoir.query.context;

import org.jspecify.annotations.NullMarked;
