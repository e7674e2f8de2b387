package dev.memoir.server.vectorstore;

import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The errors under {@code /api/memory/}. Clients read the text from either field, so both hold it. */
@Component
@Order(1)
final class StoreErrorShape implements ErrorShape {

    record Failure(String error, String message, int status) {}

    @Override
    public boolean covers(String path) {
        return path.startsWith("/api/memory/");
    }

    @Override
    public int status(Problem problem) {
        return problem.statusWithoutTooLarge();
    }

    @Override
    public Failure body(Problem problem) {
        return new Failure(problem.message(), problem.message(), status(problem));
    }
}
