package dev.memoir.command.runtime.eventstore;

import java.util.concurrent.Callable;
import org.axonframework.modelling.command.Aggregate;
import org.axonframework.modelling.command.Repository;
import org.springframework.util.function.ThrowingSupplier;

/** Calls Axon's {@link Repository#newInstance} without its checked exception. */
public final class Aggregates {
    private Aggregates() {}

    /** Axon logs whatever the constructor throws, so a command must be refused before this call or after it. */
    public static <T> Aggregate<T> create(Repository<T> repository, Callable<T> constructor) {
        return ThrowingSupplier.of(() -> repository.newInstance(constructor)).get();
    }
}
