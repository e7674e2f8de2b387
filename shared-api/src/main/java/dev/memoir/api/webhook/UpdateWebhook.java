package dev.memoir.api.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces those of a webhook's settings that are not null. A webhook that is failing tries again at once. */
public record UpdateWebhook(
        Caller caller,
        String id,
        Expected expected,
        @Nullable String url,
        @Nullable Change<String> name,
        @Nullable List<String> types,
        @Nullable Boolean paused)
        implements Command<WebhookView> {

    public WebhookSettings applyTo(WebhookSettings settings) {
        return new WebhookSettings(
                requireNonNullElse(url, settings.url()),
                Change.apply(name, settings.name()),
                requireNonNullElse(types, settings.types()),
                requireNonNullElse(paused, settings.paused()));
    }
}
