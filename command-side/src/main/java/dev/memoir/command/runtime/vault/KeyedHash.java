package dev.memoir.command.runtime.vault;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.stereotype.Component;

/** HMAC-SHA-256 under the vault's own secret, for text that must be recognised but not kept. */
@Component
public final class KeyedHash {

    private static final String ALGORITHM = "HmacSHA256";

    private final SecretKeySpec secret;

    public KeyedHash(Database database) {
        secret = new SecretKeySpec(
                DatabaseIdentity.of(database, "hash-key").getBytes(StandardCharsets.UTF_8), ALGORITHM);
    }

    public String of(String... parts) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            for (String part : parts) {
                // The length keeps ("ab", "c") apart from ("a", "bc"). Every string has its own chars, but not its own
                // UTF-8.
                ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Character.BYTES * part.length());
                bytes.putInt(part.length()).asCharBuffer().put(part);
                mac.update(bytes.array());
            }
            return HexFormat.of().formatHex(mac.doFinal());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks " + ALGORITHM, e);
        }
    }
}
