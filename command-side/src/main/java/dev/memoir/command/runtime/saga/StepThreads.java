package dev.memoir.command.runtime.saga;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How many steps with this type of payload run at once on a node, if not {@link DeadlineTurns#DEFAULT_LIMITS}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StepThreads {
    int total();

    int perTenant();

    /** Whether a tenant with more such steps due gets the next only after a rest, twice as long as the last one took. */
    boolean paced() default false;
}
