package dev.memoir.api.webhook;

import java.security.SecureRandom;
import java.util.Base64;

/** The secret that signs a webhook's requests, in the form that Standard Webhooks gives it. */
public record WebhookSecret(String text) {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String PREFIX = "whsec_";
    private static final int RANDOM_BYTES = 32;

    public static WebhookSecret generate() {
        byte[] bytes = new byte[RANDOM_BYTES];
        RANDOM.nextBytes(bytes);
        return new WebhookSecret(PREFIX + Base64.getEncoder().encodeToString(bytes));
    }

    public byte[] bytes() {
        return Base64.getDecoder().decode(text.substring(PREFIX.length()));
    }

    @Override
    public String toString() {
        return "WebhookSecret[hidden]";
    }
}
