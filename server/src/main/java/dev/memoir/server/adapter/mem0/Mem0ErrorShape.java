package dev.memoir.server.adapter.mem0;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The errors under {@code /mem0}. Its clients read the text from {@code detail}. */
@Component
@Order(1)
final class Mem0ErrorShape implements ErrorShape {

    record Failure(String detail, String code) {}

    static Refusal notServed(String option) {
        return new Refusal.Invalid(
                option,
                "Memoir does not serve '" + option + "' of mem0's API. Its page docs/mem0.md lists what it serves");
    }

    @Override
    public boolean covers(String path) {
        return path.equals("/mem0") || path.startsWith("/mem0/");
    }

    @Override
    public Failure body(Problem problem) {
        boolean noSuchRoute = problem.status() == 405
                || problem.message().equals(Problem.of(404).message());
        return new Failure(
                noSuchRoute
                        ? "Memoir does not serve this route of mem0's API. Its page docs/mem0.md lists what it serves. Paths end in a slash"
                        : problem.message(),
                problem.code());
    }
}
