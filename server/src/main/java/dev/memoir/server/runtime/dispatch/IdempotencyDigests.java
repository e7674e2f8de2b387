package dev.memoir.server.runtime.dispatch;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.Digests;
import java.util.HexFormat;

/** Digests of a request and its {@code Idempotency-Key}. Only these are stored, never the caller's own text. */
public record IdempotencyDigests(String keyDigest, String requestDigest) {

    /**
     * An idempotency key belongs to the API key that sent it, so nobody can fetch another's result by guessing it. It
     * also salts the request's digest, which would otherwise confirm a guess at erased text.
     */
    public static IdempotencyDigests of(Caller caller, String idempotencyKey, String request) {
        String key = String.join("\n", caller.tenant(), caller.actor(), idempotencyKey);
        return new IdempotencyDigests(digest(key), digest(key + "\n" + request));
    }

    private static String digest(String text) {
        return HexFormat.of().formatHex(Digests.sha256(text));
    }
}
