package dev.memoir.server.adapter.axonserver;

import dev.memoir.api.refusal.Refusal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandExecutionException;
import org.axonframework.messaging.HandlerExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A refusal on its way between nodes, as the details of an exception. The exception's own message, which Axon Server may
 * log, is only the refusal's code.
 *
 * @param arguments of the refusal's constructor
 */
record RefusalDetails(String kind, List<@Nullable String> arguments) {

    static CommandExecutionException wrap(Refusal refusal) {
        List<@Nullable String> arguments;
        if (refusal instanceof Refusal.CrossAgent cross) {
            arguments = Arrays.asList(cross.caller(), cross.owner());
        } else if (refusal instanceof Refusal.Invalid || refusal instanceof Refusal.TooLarge) {
            arguments = Arrays.asList(refusal.field(), refusal.getMessage());
        } else {
            arguments = Arrays.asList(refusal.getMessage());
        }
        return new CommandExecutionException(
                refusal.code(), null, new RefusalDetails(refusal.getClass().getSimpleName(), arguments));
    }

    static Optional<Refusal> unwrap(Throwable failure) {
        return HandlerExecutionException.resolveDetails(failure)
                .filter(RefusalDetails.class::isInstance)
                .map(details -> ((RefusalDetails) details).refusal());
    }

    private Refusal refusal() {
        Class<?> type = Arrays.stream(Refusal.class.getPermittedSubclasses())
                .filter(each -> each.getSimpleName().equals(kind))
                .findFirst()
                .orElseThrow();
        try {
            return (Refusal) type.getConstructor(
                            Collections.nCopies(arguments.size(), String.class).toArray(Class<?>[]::new))
                    .newInstance(arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A refusal of the kind " + kind + " cannot travel", e);
        }
    }
}
