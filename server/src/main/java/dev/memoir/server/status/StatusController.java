package dev.memoir.server.status;

import dev.memoir.api.status.GetStatus;
import dev.memoir.api.status.Status;
import dev.memoir.server.http.Exchange;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class StatusController {

    @GetMapping("/v1/admin/status")
    Status status(Exchange exchange) {
        return exchange.ask(new GetStatus(exchange.caller()));
    }
}
