package dev.memoir.server.webhook;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Limits;
import dev.memoir.api.webhook.CreateWebhook;
import dev.memoir.api.webhook.DeleteWebhook;
import dev.memoir.api.webhook.GetWebhook;
import dev.memoir.api.webhook.ListWebhooks;
import dev.memoir.api.webhook.RetryWebhook;
import dev.memoir.api.webhook.UpdateWebhook;
import dev.memoir.api.webhook.WebhookSecret;
import dev.memoir.api.webhook.WebhookSettings;
import dev.memoir.api.webhook.WebhookView;
import dev.memoir.server.audit.LogRangeQuery;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(WebhookController.PATH)
class WebhookController {

    static final String PATH = "/v1/admin/webhooks";

    @JsonTypeName("NewWebhook")
    record NewWebhook(
            @AtMost(WebhookSettings.URL_BYTES) @Nullable String url,
            @Nullable String name,
            @AtMost(Limits.BATCH) @Nullable List<String> types,
            @Nullable Boolean paused) {}

    @JsonTypeName("WebhookChanges")
    record WebhookChanges(
            @AtMost(WebhookSettings.URL_BYTES) @Nullable Change<String> url,
            @Nullable Change<String> name,
            @AtMost(Limits.BATCH) @Nullable Change<List<String>> types,
            @Nullable Change<Boolean> paused) {}

    @JsonTypeName("CreatedWebhook")
    record CreatedWebhook(@JsonUnwrapped WebhookView webhook, String secret) {}

    @JsonTypeName("WebhookRetry")
    record Retry(@Nullable String after) {}

    @PostMapping
    ResponseEntity<CreatedWebhook> create(Exchange exchange, @RequestBody NewWebhook body) {
        WebhookSecret secret = WebhookSecret.generate();
        WebhookSettings settings = new WebhookSettings(
                Check.present("url", body.url()),
                body.name(),
                requireNonNullElse(body.types(), List.of()),
                Boolean.TRUE.equals(body.paused()));
        WebhookView webhook = exchange.send(new CreateWebhook(exchange.caller(), Ids.webhook(), settings, secret));
        return Replies.created(PATH, webhook.id(), new CreatedWebhook(webhook, secret.text()), webhook.version());
    }

    @GetMapping
    ListWebhooks.Page list(Exchange exchange, @QueryString PageQuery page) {
        return exchange.ask(new ListWebhooks(exchange.caller(), page.paging()));
    }

    @GetMapping("/{id}")
    ResponseEntity<WebhookView> get(Exchange exchange, @PathVariable String id) {
        return versioned(exchange.ask(new GetWebhook(exchange.caller(), id)));
    }

    @PatchMapping("/{id}")
    ResponseEntity<WebhookView> update(Exchange exchange, @PathVariable String id, @RequestBody WebhookChanges body) {
        return versioned(exchange.send(new UpdateWebhook(
                exchange.caller(),
                id,
                exchange.expected(),
                Patches.required("url", body.url()),
                body.name(),
                Patches.orEmpty(body.types(), List.of()),
                Patches.required("paused", body.paused()))));
    }

    @PostMapping("/{id}/retry")
    ResponseEntity<WebhookView> retry(Exchange exchange, @PathVariable String id, @QueryString Retry retry) {
        Long after = retry.after() == null ? null : LogRangeQuery.position("after", retry.after(), LogRange.START);
        return versioned(exchange.send(new RetryWebhook(exchange.caller(), id, after)));
    }

    @DeleteMapping("/{id}")
    Replies.Success delete(Exchange exchange, @PathVariable String id) {
        exchange.send(new DeleteWebhook(exchange.caller(), id, exchange.expected()));
        return Replies.SUCCESS;
    }

    private static ResponseEntity<WebhookView> versioned(WebhookView webhook) {
        return Replies.versioned(webhook, webhook.version());
    }
}
