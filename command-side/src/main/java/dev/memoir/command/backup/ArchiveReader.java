package dev.memoir.command.backup;

import dev.memoir.api.value.Digests;
import dev.memoir.api.value.Limits;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads the {@link ArchiveFormat}. */
public final class ArchiveReader {
    private static final int LARGEST_VALUE = 2 * Limits.BODY_BYTES;

    private final MessageDigest digest = Digests.sha256();
    private final InputStream unpacked;
    private final DataInputStream in;

    private ArchiveReader(InputStream archive) throws IOException {
        unpacked = new BufferedInputStream(
                new GZIPInputStream(archive, ArchiveFormat.BUFFER_BYTES), ArchiveFormat.BUFFER_BYTES);
        in = new DataInputStream(new DigestInputStream(unpacked, digest));
    }

    /** @throws InvalidArchiveException unless the archive is whole, and of a format that this Memoir reads */
    public static void check(InputStream archive) {
        read(archive, (table, row) -> {});
    }

    /** The rows can be trusted only once this has returned, since the checksum comes last. */
    static void read(InputStream archive, BiConsumer<ArchiveTable, List<@Nullable Object>> rows) {
        try {
            open(archive).readAll(rows);
        } catch (EOFException e) {
            throw new InvalidArchiveException("The archive is cut short.", e);
        } catch (ZipException | UTFDataFormatException e) {
            throw damaged();
        } catch (IOException e) {
            throw new InvalidArchiveException("The archive cannot be read: " + e.getMessage() + ".", e);
        }
    }

    private static ArchiveReader open(InputStream archive) throws IOException {
        ArchiveReader reader;
        try {
            reader = new ArchiveReader(archive);
        } catch (ZipException notGzip) {
            throw foreign();
        }
        if (!ArchiveFormat.MAGIC.equals(
                new String(reader.in.readNBytes(ArchiveFormat.MAGIC.length()), StandardCharsets.US_ASCII))) {
            throw foreign();
        }
        int version = reader.in.readInt();
        if (version < 1 || version > ArchiveFormat.VERSION) {
            throw new InvalidArchiveException(
                    "The archive has format version %s, and this Memoir reads up to version %s. Restore it with the Memoir that made it."
                            .formatted(version, ArchiveFormat.VERSION),
                    null);
        }
        return reader;
    }

    private void readAll(BiConsumer<ArchiveTable, List<@Nullable Object>> rows) throws IOException {
        ArchiveTable table = null;
        for (int mark = in.readUnsignedByte(); mark != ArchiveFormat.END; mark = in.readUnsignedByte()) {
            if (mark == ArchiveFormat.TABLE) {
                table = new ArchiveTable(in.readUTF(), List.of(in.readUTF().split(",")));
            } else if (mark == ArchiveFormat.ROW && table != null) {
                List<@Nullable Object> values = new ArrayList<>();
                while (values.size() < table.columns().size()) {
                    values.add(value());
                }
                rows.accept(table, values);
            } else {
                throw damaged();
            }
        }
        byte[] expected = digest.digest();
        if (!MessageDigest.isEqual(expected, unpacked.readNBytes(expected.length + 1))) {
            throw damaged();
        }
    }

    private @Nullable Object value() throws IOException {
        return switch (in.readUnsignedByte()) {
            case ArchiveFormat.NULL -> null;
            case ArchiveFormat.NUMBER -> in.readLong();
            case ArchiveFormat.TEXT -> new String(bytes(), StandardCharsets.UTF_8);
            case ArchiveFormat.BYTES -> bytes();
            default -> throw damaged();
        };
    }

    private byte[] bytes() throws IOException {
        int length = in.readInt();
        if (length < 0 || length > LARGEST_VALUE) {
            throw damaged();
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    private static InvalidArchiveException foreign() {
        return new InvalidArchiveException("The file is not a Memoir backup. An export goes to 'memoir import'.", null);
    }

    private static InvalidArchiveException damaged() {
        return new InvalidArchiveException("The archive is damaged: it does not match its checksum.", null);
    }
}
