package dev.memoir.server.runtime.http;

import dev.memoir.server.runtime.capacity.Capacities;
import dev.memoir.server.runtime.capacity.Reservation;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Gives each request its {@link Reservation}, or refuses it at once if its tenant holds its share of the workers. It runs
 * after Spring Security's filters, which find the tenant. Health checks need no worker.
 */
@Component
@Order(0)
final class AdmissionFilter extends OncePerRequestFilter {

    private final Capacities capacities;

    AdmissionFilter(Capacities capacities) {
        this.capacities = capacities;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getRequestURI().startsWith("/actuator/health");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try (Reservation reservation = capacities.admit(ApiKeyVerifier.tenantOf(request))) {
            reservation.attachTo(request);
            chain.doFilter(request, response);
        }
    }
}
