package dev.memoir.command.backup;

import dev.memoir.api.value.Digests;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes the {@link ArchiveFormat}. */
final class ArchiveWriter {
    private final MessageDigest digest = Digests.sha256();
    private final GZIPOutputStream packed;
    private final DataOutputStream out;

    ArchiveWriter(OutputStream target) throws IOException {
        packed = new GZIPOutputStream(target, ArchiveFormat.BUFFER_BYTES) {
            {
                // Most of the log is ciphertext, on which more effort gains nothing.
                def.setLevel(Deflater.BEST_SPEED);
            }
        };
        out = new DataOutputStream(
                new BufferedOutputStream(new DigestOutputStream(packed, digest), ArchiveFormat.BUFFER_BYTES));
        out.writeBytes(ArchiveFormat.MAGIC);
        out.writeInt(ArchiveFormat.VERSION);
    }

    void table(ArchiveTable table) throws IOException {
        out.write(ArchiveFormat.TABLE);
        out.writeUTF(table.name());
        out.writeUTF(String.join(",", table.columns()));
    }

    void row(List<@Nullable Object> values) throws IOException {
        out.write(ArchiveFormat.ROW);
        for (Object value : values) {
            if (value == null) {
                out.write(ArchiveFormat.NULL);
            } else if (value instanceof Long || value instanceof Integer) {
                out.write(ArchiveFormat.NUMBER);
                out.writeLong(((Number) value).longValue());
            } else if (value instanceof String text) {
                bytes(ArchiveFormat.TEXT, text.getBytes(StandardCharsets.UTF_8));
            } else {
                bytes(ArchiveFormat.BYTES, (byte[]) value);
            }
        }
    }

    /** Leaves the target open. */
    void finish() throws IOException {
        out.write(ArchiveFormat.END);
        out.flush();
        packed.write(digest.digest());
        packed.finish();
    }

    private void bytes(int mark, byte[] bytes) throws IOException {
        out.write(mark);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
