/** The JSON in which events, sealed values, tokens, sagas and messages are stored and sent. */
@NullMarked
package dev.memoir.command.runtime.serialization;

import org.jspecify.annotations.NullMarked;
