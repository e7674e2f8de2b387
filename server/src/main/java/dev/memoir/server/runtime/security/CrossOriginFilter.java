package dev.memoir.server.runtime.security;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/**
 * Lets the pages of {@link CorsOrigins} call the API with a key. It runs before any filter that can refuse a request,
 * so that a page can read errors too.
 *
 * <p>It never allows credentials, so a browser shows no other origin a reply to a session's cookie, and {@link
 * SameOriginCheck} refuses a listed origin like any other.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class CrossOriginFilter extends CorsFilter {

    private static final List<String> REPLY_HEADERS = List.of(
            HttpHeaders.ALLOW,
            HttpHeaders.CONTENT_DISPOSITION,
            HttpHeaders.ETAG,
            HttpHeaders.LOCATION,
            HttpHeaders.RETRY_AFTER,
            HttpHeaders.WWW_AUTHENTICATE,
            "Memoir-Estimated-Items",
            "Memoir-Indexed",
            "Preference-Applied",
            "X-Request-Id");

    private final CorsOrigins listed;

    CrossOriginFilter(CorsOrigins listed) {
        super(request -> rulesFor(listed));
        this.listed = listed;
    }

    /**
     * Spring would refuse every origin that is not listed. Behind a TLS proxy, it would take the console's own origin
     * for one of those.
     */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !listed.contains(request.getHeader(HttpHeaders.ORIGIN));
    }

    private static CorsConfiguration rulesFor(CorsOrigins listed) {
        CorsConfiguration rules = new CorsConfiguration();
        rules.setAllowedOrigins(List.copyOf(listed.origins()));
        rules.addAllowedMethod(CorsConfiguration.ALL);
        rules.addAllowedHeader(CorsConfiguration.ALL);
        rules.setExposedHeaders(REPLY_HEADERS);
        rules.setMaxAge(Duration.ofMinutes(10));
        return rules;
    }
}
