package dev.memoir.command.webhook;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.value.Times;
import dev.memoir.api.webhook.WebhookSecret;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** One event as a request in the form of Standard Webhooks. It has generated ids only, since a copy cannot be erased. */
record SignedMessage(Map<String, String> headers, String body) {

    private static final String ALGORITHM = "HmacSHA256";

    /** The id is the same in each attempt, and the time is that of the attempt. */
    static SignedMessage of(String webhookId, AuditItem event, WebhookSecret secret, Instant now) {
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("type", event.type())
                .put("timestamp", Times.write(event.at()));
        body.putObject("data")
                .put("id", event.stream())
                .put("version", event.version())
                .put("position", event.position())
                .put("actor", event.actor())
                .put("correlationId", event.correlationId());
        String id = webhookId + "_" + event.position();
        String seconds = Long.toString(now.getEpochSecond());
        String signature = sign(String.join(".", id, seconds, body.toString()), secret);
        return new SignedMessage(
                Map.of("webhook-id", id, "webhook-timestamp", seconds, "webhook-signature", "v1," + signature),
                body.toString());
    }

    private static String sign(String content, WebhookSecret secret) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(secret.bytes(), ALGORITHM));
            return Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
