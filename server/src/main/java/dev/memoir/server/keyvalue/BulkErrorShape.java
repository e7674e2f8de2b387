package dev.memoir.server.keyvalue;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The errors at {@code /api/memory}. They have no code, so clients rely on the exact text of some messages. */
@Component
@Order(0)
final class BulkErrorShape implements ErrorShape {

    record Failure(String error) {}

    @Override
    public boolean covers(String path) {
        return path.equals(BulkController.PATH) || path.equals(BulkController.PATH + "/");
    }

    @Override
    public int status(Problem problem) {
        return problem.statusWithoutTooLarge();
    }

    @Override
    public Failure body(Problem problem) {
        Refusal refusal = problem.refusal();
        if (refusal instanceof Refusal.Unauthorized) {
            return new Failure("Unauthorized");
        }
        if (refusal instanceof Refusal.TooLarge && "memory".equals(problem.field())) {
            return new Failure(BulkWrite.TOO_LARGE);
        }
        boolean aboutAnAgent =
                refusal instanceof Refusal.NotFound && problem.message().startsWith("Agent ");
        return new Failure(aboutAnAgent ? "Agent not found" : problem.message());
    }
}
