package dev.memoir.server.runtime.input;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes error messages list a request's fields in another record's order. Fields which that lacks come first. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface OrderedLike {
    Class<? extends Record> value();
}
