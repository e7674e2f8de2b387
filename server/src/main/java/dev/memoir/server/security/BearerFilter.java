package dev.memoir.server.security;

import dev.memoir.api.access.Secret;
import dev.memoir.api.refusal.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.web.filter.OncePerRequestFilter;

/** Makes the holder of a Bearer key the request's principal. A request without a good key goes on as nobody's. */
final class BearerFilter extends OncePerRequestFilter {

    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final Keys keys;

    BearerFilter(Keys keys) {
        this.keys = keys;
    }

    /** Says why a request has no caller. */
    static Refusal refusalOf(HttpServletRequest request) {
        return new Refusal.Unauthorized(
                offered(request).isPresent()
                        ? "The key is unknown, or was revoked"
                        : "Send a key in the header 'Authorization: Bearer KEY'");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        offered(request).flatMap(keys::holderOf).ifPresent(caller -> {
            SecurityContext context = SecurityContextHolder.createEmptyContext();
            context.setAuthentication(new PreAuthenticatedAuthenticationToken(caller, null, List.of()));
            SecurityContextHolder.setContext(context);
        });
        chain.doFilter(request, response);
    }

    private static Optional<Secret> offered(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .map(BEARER::matcher)
                .filter(Matcher::matches)
                .map(bearer -> new Secret(bearer.group(1)));
    }
}
