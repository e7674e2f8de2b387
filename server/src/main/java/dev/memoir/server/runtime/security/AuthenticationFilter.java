package dev.memoir.server.runtime.security;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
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

/**
 * Authenticates a request by its API key or, if it sends none, by its session cookie. A request with neither continues
 * as anonymous.
 */
final class AuthenticationFilter extends OncePerRequestFilter {

    /** mem0's clients send {@code Token}. */
    private static final Pattern BEARER = Pattern.compile("(?i)(?:Bearer|Token) +(\\S+)");

    private final ApiKeyVerifier keys;

    AuthenticationFilter(ApiKeyVerifier keys) {
        this.keys = keys;
    }

    /** Returns the 401 error that explains why a request is not authenticated. */
    static Refusal refusalOf(HttpServletRequest request) {
        if (keyOf(request).isPresent()) {
            return ApiKeyVerifier.unknown();
        }
        return new Refusal.Unauthorized(
                SessionToken.of(request).isPresent()
                        ? "The session has ended. Sign in again"
                        : "Send a key in the header 'Authorization: Bearer KEY'");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        keyOf(request)
                .map(keys::authenticate)
                .orElseGet(() -> sessionCaller(request))
                .ifPresent(caller -> {
                    request.setAttribute(ApiKeyVerifier.CALLER_ATTRIBUTE, caller);
                    SecurityContext context = SecurityContextHolder.createEmptyContext();
                    context.setAuthentication(new PreAuthenticatedAuthenticationToken(caller, null, List.of()));
                    SecurityContextHolder.setContext(context);
                });
        chain.doFilter(request, response);
    }

    private Optional<Caller> sessionCaller(HttpServletRequest request) {
        Optional<Caller> caller = SessionToken.of(request).flatMap(keys::authenticate);
        // Signing in and out need no content type, and check the origin themselves.
        if (caller.isPresent() && !request.getRequestURI().equals(SecurityConfiguration.SESSION)) {
            SameOriginCheck.guardWrite(request);
        }
        return caller;
    }

    /** The vector-store API's published client sends {@code X-API-Key}. */
    static Optional<Secret> keyOf(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .map(BEARER::matcher)
                .filter(Matcher::matches)
                .map(bearer -> bearer.group(1))
                .or(() -> Optional.ofNullable(request.getHeader("X-API-Key")))
                .map(Secret::new);
    }
}
