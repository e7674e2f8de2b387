package dev.memoir.server.keyvalue;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The errors under {@code /agents}. */
@Component
@Order(0)
final class EntryErrorShape implements ErrorShape {

    record Failure(Detail error) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Detail(String category, String message, @Nullable Map<String, String> details) {}

    @Override
    public boolean covers(String path) {
        return path.equals("/agents") || path.startsWith("/agents/");
    }

    @Override
    public int status(Problem problem) {
        return problem.statusWithoutTooLarge();
    }

    @Override
    public Failure body(Problem problem) {
        return new Failure(new Detail(category(status(problem)), problem.message(), details(problem)));
    }

    private static String category(int status) {
        return switch (status) {
            case 400 -> "ValidationError";
            case 401 -> "Unauthorized";
            case 403 -> "MemoryViolation";
            case 404 -> "NotFound";
            case 405 -> "MethodNotAllowed";
            case 409 -> "Conflict";
            case 412 -> "PreconditionFailed";
            case 429 -> "RateLimited";
            case 503 -> "Unavailable";
            default -> "InternalError";
        };
    }

    private static @Nullable Map<String, String> details(Problem problem) {
        if (problem.refusal() instanceof Refusal.CrossAgent crossing) {
            return new TreeMap<>(Map.of("caller", crossing.caller(), "scope_owner", crossing.owner()));
        }
        return problem.field() == null ? null : Map.of("field", problem.field());
    }
}
