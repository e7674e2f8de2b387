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
 * Marks a bean whose {@code @EventHandler} methods fill a read store. Its {@code @ProcessingGroup} says which. Events
 * may be delivered again from any earlier position, and handling them again must end in the same rows or entries.
 *
 * <p>The bean is a prototype. Axon would give a singleton a processor of its own, beside those of each generation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Component
@Scope(BeanDefinition.SCOPE_PROTOTYPE)
public @interface Projection {
    /** The processing group that fills the view store. Its handlers take a {@code Views} parameter. */
    String VIEWS = "views";

    /** The processing group that fills the search index. Its handlers take an {@code Indexer} parameter. */
    String INDEX = "index";
}
