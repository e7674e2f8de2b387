package dev.memoir.command.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Paging;
import dev.memoir.api.value.Tally;
import dev.memoir.api.webhook.CreateWebhook;
import dev.memoir.api.webhook.DeleteWebhook;
import dev.memoir.api.webhook.GetWebhook;
import dev.memoir.api.webhook.ListWebhooks;
import dev.memoir.api.webhook.RetryWebhook;
import dev.memoir.api.webhook.UpdateWebhook;
import dev.memoir.api.webhook.WebhookSettings;
import dev.memoir.api.webhook.WebhookView;
import dev.memoir.command.port.WebhookSender;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.common.port.EventLog;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Repository;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record WebhookCommandHandler(
        Repository<Webhook> webhooks,
        WebhookTable table,
        WebhookSender sender,
        ContentKeyStore keys,
        EventLog log,
        Idempotency idempotency,
        InstantSource clock) {

    static final int MAX_PER_TENANT = 10;

    @CommandHandler
    WebhookView handle(CreateWebhook command) {
        requireAdmin(command.caller());
        return idempotency.runForView(() -> create(command), (id, version) -> {
            throw new Refusal.Conflict(
                    "This request already created the webhook '" + id + "'. Its secret is shown only once");
        });
    }

    @CommandHandler
    WebhookView handle(UpdateWebhook command) {
        StoredWebhook found = get(command.caller(), command.id());
        command.expected().check(found.version());
        WebhookSettings settings = command.applyTo(found.settings());
        check(settings);
        // A webhook can be paused even after the operator has withdrawn its network.
        Optional.ofNullable(command.url()).ifPresent(sender::check);
        Sealed<WebhookSettings> sealed = keys.find(found.id()).orElseThrow().seal(settings);
        webhooks.load(found.id()).execute(webhook -> webhook.update(sealed, clock.instant()));
        table.change(sealed, found.position());
        return get(command.caller(), found.id()).view();
    }

    @CommandHandler
    WebhookView handle(RetryWebhook command) {
        StoredWebhook found = get(command.caller(), command.id());
        return idempotency.runForView(() -> retry(command, found), (id, version) -> found.view());
    }

    @CommandHandler
    Tally handle(DeleteWebhook command) {
        StoredWebhook found = get(command.caller(), command.id());
        command.expected().check(found.version());
        return idempotency.run(() -> {
            webhooks.load(found.id()).execute(webhook -> webhook.delete(clock.instant()));
            table.remove(found.id());
        });
    }

    @QueryHandler
    WebhookView handle(GetWebhook query) {
        return get(query.caller(), query.id()).view();
    }

    @QueryHandler
    ListWebhooks.Page handle(ListWebhooks query) {
        requireAdmin(query.caller());
        List<StoredWebhook> all = table.of(query.caller().tenant());
        Paging paging = query.paging();
        return new ListWebhooks.Page(
                all.stream()
                        .skip(paging.offset())
                        .limit(paging.limit())
                        .map(StoredWebhook::view)
                        .toList(),
                all.size(),
                paging.leavesMoreOf(all.size()));
    }

    private VersionedResult<WebhookView> create(CreateWebhook command) {
        String tenant = command.caller().tenant();
        check(command.settings());
        sender.check(command.settings().url());
        if (table.of(tenant).size() >= MAX_PER_TENANT) {
            throw new Refusal.Conflict("A tenant may have " + MAX_PER_TENANT + " webhooks. Delete one first");
        }
        ContentKey key = keys.create(tenant, command.stream());
        Sealed<WebhookSettings> settings = key.seal(command.settings());
        Instant now = clock.instant();
        Aggregates.create(webhooks, () -> new Webhook(tenant, command.stream(), now, settings));
        table.add(tenant, now, settings, key.seal(command.secret()), log.head());
        return resultOf(command.caller(), command.stream());
    }

    private VersionedResult<WebhookView> retry(RetryWebhook command, StoredWebhook found) {
        long after = requireNonNullElse(command.after(), found.position());
        if (command.after() != null && (after < EventLog.START || after > log.head())) {
            throw new Refusal.Invalid(
                    "after", "after must be the position of an event, or -1 for the start of the log");
        }
        webhooks.load(found.id()).execute(webhook -> webhook.retry(after, clock.instant()));
        table.change(keys.find(found.id()).orElseThrow().seal(found.settings()), after);
        return resultOf(command.caller(), found.id());
    }

    private VersionedResult<WebhookView> resultOf(Caller caller, String id) {
        WebhookView view = get(caller, id).view();
        return new VersionedResult<>(id, view.version(), view);
    }

    private StoredWebhook get(Caller caller, String id) {
        requireAdmin(caller);
        return table.of(caller.tenant()).stream()
                .filter(webhook -> webhook.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.NotFound.of("Webhook", id));
    }

    private static void check(WebhookSettings settings) {
        Check.text("url", settings.url(), WebhookSettings.URL_BYTES);
        Check.name("name", settings.name());
        EventCatalog.checkTypes(settings.types());
    }

    private static void requireAdmin(Caller caller) {
        caller.require(Scope.ADMIN);
        caller.requireUnbound("manage webhooks");
    }
}
