package dev.memoir.server.status;

import dev.memoir.api.status.GetStatus;
import dev.memoir.api.status.RebuildReadStores;
import dev.memoir.api.status.Status;
import dev.memoir.api.status.Verification;
import dev.memoir.api.status.VerifyReadStores;
import dev.memoir.server.runtime.http.Exchange;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class StatusController {

    @GetMapping("/v1/admin/status")
    Status status(Exchange exchange) {
        return exchange.ask(new GetStatus(exchange.caller()));
    }

    @PostMapping("/v1/admin/rebuild")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Status rebuild(Exchange exchange) {
        exchange.send(new RebuildReadStores(exchange.caller()));
        return status(exchange);
    }

    @PostMapping("/v1/admin/verify")
    Verification verify(Exchange exchange) {
        return exchange.ask(new VerifyReadStores(exchange.caller()));
    }
}
