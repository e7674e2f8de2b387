package dev.memoir.query.adapter.huggingface;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The hub tags a large file with its SHA-256, and a small one with Git's blob id. */
final class Checksum {

    private static final int GIT_ID_LENGTH = 40;
    private static final Pattern ETAG = Pattern.compile("(?:W/)?\"?([0-9a-f]{64}|[0-9a-f]{40})\"?");

    private Checksum() {}

    static @Nullable String inEtag(@Nullable String etag) {
        Matcher matcher = ETAG.matcher(etag == null ? "" : etag);
        return matcher.matches() ? matcher.group(1) : null;
    }

    static boolean matches(String checksum, Path file) throws IOException {
        boolean git = checksum.length() == GIT_ID_LENGTH;
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance(git ? "SHA-1" : "SHA-256");
            if (git) {
                digest.update(("blob " + Files.size(file) + "\0").getBytes(US_ASCII));
            }
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest()).equals(checksum);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-1 and SHA-256", e);
        }
    }
}
