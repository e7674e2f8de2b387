package dev.memoir.query.runtime;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/**
 * Makes a {@link ViewProjection} or an {@link IndexProjection} a bean. It is a prototype because Axon would give a
 * singleton's event handlers a processor of their own, beside the one that each generation runs.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Component
@Scope(BeanDefinition.SCOPE_PROTOTYPE)
public @interface Projection {}
