/** The users that memories are about. A user exists for as long as some memory has their {@code userId}. */
@NullMarked
package dev.memoir.api.user;

import org.jspecify.annotations.NullMarked;
