package dev.memoir.client.webhook;

import dev.memoir.client.http.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a new webhook, which needs a URL, or those to replace. */
public final class WebhookFields extends Fields<WebhookFields> {

    private WebhookFields(Map<String, @Nullable Object> values) {
        super(values, WebhookFields::new);
    }

    public static WebhookFields of() {
        return new WebhookFields(Map.of());
    }

    public WebhookFields url(String url) {
        return with("url", url);
    }

    /** Null clears it. */
    public WebhookFields name(@Nullable String name) {
        return withNullable("name", name);
    }

    /** The types of event to send. None means all. */
    public WebhookFields types(String... types) {
        return with("types", List.of(types));
    }

    public WebhookFields paused(boolean paused) {
        return with("paused", paused);
    }
}
