/** What every saga runs on: processors, state and deadlines in the vault. {@link SagaDefinition} says how to write one. */
@NullMarked
package dev.memoir.command.runtime.saga;

import org.jspecify.annotations.NullMarked;
