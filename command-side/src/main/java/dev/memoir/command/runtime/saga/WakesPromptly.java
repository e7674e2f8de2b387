package dev.memoir.command.runtime.saga;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a saga whose work somebody waits for. Its processor gathers events for a few milliseconds, and not for 50. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface WakesPromptly {}
