/** Drawing facts from messages: the extraction job's commands, events, queries and views. */
@NullMarked
package dev.memoir.api.extraction;

import org.jspecify.annotations.NullMarked;
