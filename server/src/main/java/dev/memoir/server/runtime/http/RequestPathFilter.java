package dev.memoir.server.runtime.http;

import dev.memoir.server.runtime.error.ErrorReplies;
import dev.memoir.server.runtime.input.PercentCoding;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Refuses badly encoded paths, keeps semicolons literal, and turns later filters' exceptions into error replies. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class RequestPathFilter extends OncePerRequestFilter {

    private final ErrorReplies errors;

    RequestPathFilter(ErrorReplies errors) {
        this.errors = errors;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
        try {
            PercentCoding.decode("path", request.getRequestURI());
            chain.doFilter(withLiteralSemicolons(request), response);
        } catch (IOException | ServletException | RuntimeException e) {
            errors.write(request, response, e);
        }
    }

    /** Spring would cut a segment at its semicolon, and a request for the agent {@code a;b} would reach {@code a}. */
    private static HttpServletRequest withLiteralSemicolons(HttpServletRequest request) {
        String path = request.getRequestURI().replace(";", "%3B");
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getRequestURI() {
                return path;
            }
        };
    }
}
