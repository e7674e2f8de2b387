/** What all commands, events and queries have in common. */
@NullMarked
package dev.memoir.api.message;

import org.jspecify.annotations.NullMarked;
