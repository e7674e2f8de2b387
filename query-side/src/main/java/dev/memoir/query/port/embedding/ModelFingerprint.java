package dev.memoir.query.port.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.api.value.Digests;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Makes a {@link EmbeddingModel#fingerprint()} from everything that shapes the model's vectors. */
public final class ModelFingerprint {

    private ModelFingerprint() {}

    public static String of(Object... parts) {
        MessageDigest digest = Digests.sha256();
        for (Object part : parts) {
            digest.update((part + "\0").getBytes(UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }
}
