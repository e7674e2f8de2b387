package dev.memoir.server.erasure;

import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.GetErasure;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.AtMost;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(ErasureController.PATH)
class ErasureController {

    static final String PATH = "/v1/memory/erasures";

    record NewErasure(
            @AtMost(Limits.IDS) @Nullable List<String> memoryIds,
            @Nullable String userId,
            @Nullable String agentId) {}

    @PostMapping
    ResponseEntity<ErasureView> request(Exchange exchange, @RequestBody NewErasure body) {
        Target target = new Target(body.memoryIds(), body.userId(), body.agentId());
        ErasureView erasure = Erasures.request(exchange, target);
        return ResponseEntity.accepted()
                .location(URI.create(PATH + "/" + erasure.id()))
                .body(erasure);
    }

    @GetMapping("/{id}")
    ErasureView get(Exchange exchange, @PathVariable String id) {
        return exchange.ask(new GetErasure(exchange.caller(), id));
    }
}
