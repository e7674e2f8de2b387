/** Answers queries about users. */
@NullMarked
package dev.memoir.query.user;

import org.jspecify.annotations.NullMarked;
