/** The jobs that compact a collection, the sagas that run them, and the rules that they follow. */
@NullMarked
package dev.memoir.command.compaction;

import org.jspecify.annotations.NullMarked;
