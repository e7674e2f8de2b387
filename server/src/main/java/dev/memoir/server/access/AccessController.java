package dev.memoir.server.access;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.KeyView;
import dev.memoir.api.access.ListKeys;
import dev.memoir.api.access.RevokeKey;
import dev.memoir.api.access.Secret;
import dev.memoir.api.access.TenantView;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.QueryString;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/admin")
class AccessController {

    record NewTenant(@Nullable String name) {}

    record NewKey(
            @Nullable Scope scope,
            @Nullable String agentId,
            @Nullable String name,
            @Nullable String userId,
            @Nullable Instant expiresAt) {}

    record CreatedTenant(@JsonUnwrapped TenantView tenant, String apiKey) {}

    record IssuedKey(@JsonUnwrapped KeyView key, String apiKey) {}

    @PostMapping("/tenants")
    @ResponseStatus(HttpStatus.CREATED)
    CreatedTenant createTenant(Exchange exchange, @RequestBody NewTenant body) {
        Secret secret = Secret.generate();
        TenantView tenant = exchange.send(new CreateTenant(
                exchange.caller(), Ids.tenant(), Check.present("name", body.name()), Ids.key(), secret.hash()));
        return new CreatedTenant(tenant, secret.text());
    }

    @PostMapping("/keys")
    ResponseEntity<IssuedKey> issueKey(Exchange exchange, @RequestBody NewKey body) {
        Secret secret = Secret.generate();
        String id = Ids.key();
        KeyView key = exchange.send(new IssueKey(
                exchange.caller(),
                id,
                secret.hash(),
                Check.present("scope", body.scope()),
                body.agentId(),
                body.name(),
                body.userId(),
                body.expiresAt()));
        return ResponseEntity.created(URI.create("/v1/admin/keys/" + id)).body(new IssuedKey(key, secret.text()));
    }

    @GetMapping("/keys")
    ListKeys.Page listKeys(Exchange exchange, @QueryString PageQuery page) {
        return exchange.ask(new ListKeys(exchange.caller(), page.paging()));
    }

    @DeleteMapping("/keys/{id}")
    Replies.Success revokeKey(Exchange exchange, @PathVariable String id) {
        exchange.send(new RevokeKey(exchange.caller(), id));
        return Replies.SUCCESS;
    }
}
