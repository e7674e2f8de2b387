package dev.memoir.server.status;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.Status;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/**
 * Reports UP once the projections have caught up. Health needs no API key, so it only names a store that is down or a
 * projection that is failing. {@code /v1/admin/status} gives the cause.
 */
@Component("projectionsHealthIndicator")
record ProjectionsHealthIndicator(ReadModels projections) implements HealthIndicator {

    @Override
    public Health health() {
        try {
            List<String> outages = projections.outages();
            return outages.isEmpty() ? ofProjections() : unavailable(outages);
        } catch (Refusal.Unavailable logIsDown) {
            return unavailable(List.of(logIsDown.getMessage()));
        }
    }

    private static Health unavailable(List<String> stores) {
        return Health.down().withDetail("unavailable", stores).build();
    }

    private Health ofProjections() {
        List<String> failing = projections.status().stream()
                .filter(projection -> projection.failure() != null)
                .map(Status.Projection::name)
                .toList();
        if (!failing.isEmpty()) {
            return Health.down().withDetail("failing", failing).build();
        }
        return projections.caughtUp()
                ? Health.up().build()
                : Health.outOfService().withDetail("catchingUp", true).build();
    }
}
