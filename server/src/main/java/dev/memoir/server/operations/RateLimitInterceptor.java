package dev.memoir.server.operations;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.memoir.api.caller.Caller;
import dev.memoir.server.runtime.error.ErrorReplies;
import dev.memoir.server.runtime.error.Problem;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.HandlerInterceptor;

/** Keeps a token bucket for each API key on this node. A session uses the bucket of the key that opened it. */
final class RateLimitInterceptor implements HandlerInterceptor {
    private final Rate rate;
    private final ErrorReplies errors;
    private final LoadingCache<String, Bucket> buckets;

    RateLimitInterceptor(Rate rate, ErrorReplies errors) {
        this.rate = rate;
        this.errors = errors;
        // A bucket that has been idle for a whole period is full, so it can be evicted and created again.
        this.buckets = Caffeine.newBuilder()
                .expireAfterAccess(rate.period())
                .build(key -> Bucket.builder()
                        .withNanosecondPrecision()
                        .addLimit(limit -> limit.capacity(rate.requests()).refillGreedy(rate.requests(), rate.period()))
                        .build());
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Optional<Caller> caller = ApiKeyVerifier.callerOf(request);
        if (caller.isEmpty() || request.getDispatcherType() != DispatcherType.REQUEST) {
            return true;
        }
        ConsumptionProbe probe = buckets.get(caller.get().actor()).tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForRefill() - 1) + 1;
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
            errors.write(
                    request,
                    response,
                    Problem.rateLimited("This key is past its rate limit of %s. Try again in %s s"
                            .formatted(rate.text(), seconds)));
        }
        return probe.isConsumed();
    }
}
