package dev.memoir.server.context;

import dev.memoir.api.context.BuildContext;
import dev.memoir.server.runtime.http.Exchange;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ContextController {

    @PostMapping("/v1/memory/context")
    BuildContext.PromptContext context(Exchange exchange, @RequestBody ContextRequest body) {
        return exchange.ask(body.toQuery(exchange.caller()));
    }
}
