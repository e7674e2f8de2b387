package dev.memoir.server.runtime.security;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.access.Secret;
import dev.memoir.api.value.Digests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** The operator's key: a setting, or else made on first start and kept in the data folder. */
public record RootKey(Secret secret, RootKey.Origin origin, Path file) {

    public static final String FILE_NAME = "root.key";

    /** Where the key came from. */
    public enum Origin {
        SETTING,
        FILE,
        NEW
    }

    /** Reads the key's file, and drops the byte-order mark and white space that an editor may have added. */
    public static String textOf(Path file) throws IOException {
        return Files.readString(file).replace("\uFEFF", "").strip();
    }

    /** A new key is not written until {@link #save}, so a failed start leaves no key that was never shown. */
    public static RootKey of(@Nullable Secret configured, Path dataFolder) throws IOException {
        Path file = dataFolder.resolve(FILE_NAME);
        if (configured != null) {
            return new RootKey(configured, Origin.SETTING, file);
        }
        String kept = Files.exists(file) ? textOf(file) : "";
        return kept.isEmpty()
                ? new RootKey(Secret.generate(), Origin.NEW, file)
                : new RootKey(new Secret(kept), Origin.FILE, file);
    }

    /** Writes a new key to its file, whole or not at all. */
    void save() {
        if (origin != Origin.NEW) {
            return;
        }
        try {
            // A temporary file is readable only by its owner from the start.
            Path tempFile = Files.createTempFile(requireNonNull(file.getParent()), FILE_NAME, null);
            Files.writeString(tempFile, secret.text() + "\n", StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(tempFile, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compares in constant time. */
    boolean matches(Secret offered) {
        return MessageDigest.isEqual(Digests.sha256(secret.text()), Digests.sha256(offered.text()));
    }
}
