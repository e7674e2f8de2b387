package dev.memoir.server.operations;

import dev.memoir.server.runtime.error.ErrorReplies;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Puts the rate limit in front of the APIs, if one is set. Health, metrics and pages are never limited. */
@Configuration(proxyBeanMethods = false)
class RateLimitConfiguration implements WebMvcConfigurer {
    private final Optional<RateLimitInterceptor> limit;

    RateLimitConfiguration(@Value("${memoir.rate-limit:}") String setting, ErrorReplies errors) {
        this.limit = Rate.of(setting).map(rate -> new RateLimitInterceptor(rate, errors));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        limit.ifPresent(each ->
                registry.addInterceptor(each).addPathPatterns("/v1/**", "/agents/**", "/api/**", "/mcp", "/mem0/**"));
    }
}
