package dev.memoir.query.port.store;

import dev.memoir.api.value.Digests;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;

/**
 * An exact fact about a row, such as "has the tag billing". It is a hash, so whatever a user wrote, a store sees 22
 * harmless characters.
 */
public record Term(String hash) {

    private static final int HASH_BYTES = 16;

    public static Term of(String... parts) {
        MessageDigest digest = Digests.sha256();
        for (String part : parts) {
            byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
            digest.update(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            digest.update(bytes);
        }
        return new Term(
                Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest.digest(), HASH_BYTES)));
    }

    /** The term as a {@link Measure}: never 0, and small enough to be exact in a store that keeps doubles. */
    public long number() {
        return (ByteBuffer.wrap(Base64.getUrlDecoder().decode(hash)).getLong() >>> 12) + 1;
    }
}
