package dev.memoir.server.operations;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import dev.memoir.server.runtime.http.Exchange;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * Serves Prometheus metrics. They cover all tenants, so only the default tenant, which is the operator's, may read
 * them. A read key is enough, so Prometheus does not need the root key.
 */
@RestController
class MetricsController {
    private final PrometheusMeterRegistry registry;
    private final StatusGauges gauges;

    MetricsController(PrometheusMeterRegistry registry, Dispatcher dispatcher) {
        this.registry = registry;
        this.gauges = new StatusGauges(registry, dispatcher);
    }

    /** Scrapes run one at a time, since a refresh removes each gauge for an instant. */
    @GetMapping("/actuator/prometheus")
    void scrape(Exchange exchange, HttpServletResponse response) throws IOException {
        exchange.caller().requireUnbound("read metrics");
        if (!exchange.caller().tenant().equals(Caller.DEFAULT_TENANT)) {
            throw new Refusal.Forbidden("Only a key of the default tenant may read metrics");
        }
        String text;
        synchronized (gauges) {
            gauges.refresh();
            text = registry.scrape();
        }
        response.setContentType("text/plain;version=0.0.4;charset=utf-8");
        response.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }
}
