package dev.memoir.server.operations;

import dev.memoir.api.caller.Caller;
import dev.memoir.server.runtime.dispatch.CorrelationId;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;

/** The outermost filter. It assigns the request id, and times requests by route, since paths hold users' text. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class RequestTimingFilter extends OncePerRequestFilter {
    private static final Logger LOG = LoggerFactory.getLogger("dev.memoir.requests");
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private record Series(String method, String route, int status) {}

    private final MeterRegistry registry;
    private final boolean logged;
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();

    RequestTimingFilter(MeterRegistry registry, Environment settings) {
        this.registry = registry;
        this.logged =
                Binder.get(settings).bind("memoir.log-requests", Boolean.class).orElseGet(() -> false);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        long start = System.nanoTime();
        response.setHeader("X-Request-Id", CorrelationId.begin());
        try {
            chain.doFilter(request, response);
            long nanos = System.nanoTime() - start;
            Series series = new Series(
                    METHODS.contains(request.getMethod()) ? request.getMethod() : "OTHER",
                    request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String route
                            ? route
                            : "none",
                    response.getStatus());
            timers.computeIfAbsent(series, this::register).record(nanos, TimeUnit.NANOSECONDS);
            if (logged) {
                log(series, nanos, ApiKeyVerifier.callerOf(request));
            }
        } finally {
            CorrelationId.end();
        }
    }

    private Timer register(Series series) {
        return Timer.builder("memoir.http.requests")
                .description("HTTP requests")
                .tags("method", series.method(), "route", series.route(), "status", String.valueOf(series.status()))
                .register(registry);
    }

    private static void log(Series series, long nanos, Optional<Caller> caller) {
        double millis = Math.round(nanos / 1e4) / 100.0;
        String key = caller.map(Caller::actor).orElse("none");
        LOG.atInfo()
                .addKeyValue("method", series.method())
                .addKeyValue("route", series.route())
                .addKeyValue("status", series.status())
                .addKeyValue("millis", millis)
                .addKeyValue("tenant", caller.map(Caller::tenant).orElse("none"))
                .addKeyValue("keyId", key)
                .log("{} {} {} in {} ms, key {}", series.method(), series.route(), series.status(), millis, key);
    }
}
