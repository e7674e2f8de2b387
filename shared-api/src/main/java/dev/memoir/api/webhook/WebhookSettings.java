package dev.memoir.api.webhook;

import dev.memoir.api.value.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a caller chooses for a webhook.
 *
 * @param types the types of event to send; empty for all
 * @param paused sends nothing for now, and keeps its place in the log
 */
public record WebhookSettings(String url, @Nullable String name, List<String> types, boolean paused) {

    public static final int URL_BYTES = 2 * Limits.KB;
}
