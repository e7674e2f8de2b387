package dev.memoir.server.runtime.error;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The main API's errors, which also serve for every path that no other API claims. */
@Component
@Order(Ordered.LOWEST_PRECEDENCE)
final class MainErrorShape implements ErrorShape {

    record Failure(Detail error) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Detail(String code, String message, @Nullable String field) {}

    @Override
    public boolean covers(String path) {
        return true;
    }

    @Override
    public Failure body(Problem problem) {
        return new Failure(new Detail(problem.code(), problem.message(), problem.field()));
    }
}
