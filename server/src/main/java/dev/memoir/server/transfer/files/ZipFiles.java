package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Hands out the files of a zip, and of the zips inside it, as it streams by. Nothing is written to disk. */
public final class ZipFiles {
    /** Files that are passed over count too, since they have to be unpacked to reach the next. */
    public static final long MAX_UNPACKED_BYTES = 8L * Limits.KB * Limits.KB * Limits.KB;

    /** A folder, the zip in it, and the zips that some exports have inside theirs. */
    private static final int MAX_DEPTH = 3;

    private static final int SIGNATURE_BYTES = 4;

    public interface Visitor {
        /** @param bytes throws {@link Stopped} if the outermost zip fails */
        void file(String name, InputStream bytes);

        /** A file or an inner zip is damaged. The files after it are still read. */
        void damaged(String name, Refusal why);
    }

    /** Nothing more can be read. It is unchecked, so that the reader of a file cannot take it for that file's fault. */
    public static final class Stopped extends RuntimeException {
        private Stopped(Refusal why) {
            super(null, why, false, false);
        }

        public Refusal refusal() {
            return Refusal.behind(this).orElseThrow();
        }
    }

    private final long mostBytes;
    private final Visitor visitor;
    private long unpacked;

    public ZipFiles(long mostBytes, Visitor visitor) {
        this.mostBytes = mostBytes;
        this.visitor = visitor;
    }

    /** Leaves the stream where it was. */
    public static boolean isZip(BufferedInputStream bytes) throws IOException {
        bytes.mark(SIGNATURE_BYTES);
        byte[] start = bytes.readNBytes(SIGNATURE_BYTES);
        bytes.reset();
        return start.length == SIGNATURE_BYTES && ZipArchiveInputStream.matches(start, start.length);
    }

    /** Documents such as .docx are zips too, so among many files only those named as zips are opened. */
    public static boolean hasZipName(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    /** @throws Stopped if the zip is damaged, or unpacks to more than the limit */
    public void read(InputStream zip) {
        try {
            read(zip, "", 1);
        } catch (IOException e) {
            throw new Stopped(refusalFor(e));
        }
    }

    private void read(InputStream bytes, String folder, int depth) throws IOException {
        try (ZipArchiveInputStream zip = new ZipArchiveInputStream(CloseShieldInputStream.wrap(bytes))) {
            ZipArchiveEntry entry = zip.getNextEntry();
            while (entry != null) {
                String name = shortened(folder + entry.getName());
                CheckedInputStream file = new CheckedInputStream(new Unpacking(zip, depth), new CRC32());
                if (!entry.isDirectory()) {
                    visit(name, new BufferedInputStream(file), depth);
                }
                file.transferTo(OutputStream.nullOutputStream());
                // A checksum may follow its file, so it is known only once the next entry has been reached.
                ZipArchiveEntry next = zip.getNextEntry();
                if (entry.getCrc() != file.getChecksum().getValue()) {
                    visitor.damaged(name, new Refusal.Invalid(null, "The file is damaged: its checksum is wrong"));
                }
                entry = next;
            }
        }
    }

    private void visit(String name, BufferedInputStream file, int depth) throws IOException {
        if (depth == MAX_DEPTH || !hasZipName(name) || !isZip(file)) {
            visitor.file(name, file);
            return;
        }
        try {
            read(file, name + "/", depth + 1);
        } catch (IOException e) {
            visitor.damaged(name, refusalFor(e));
        }
    }

    /** Keeps the end, where the file's own name is. */
    private static String shortened(String name) {
        int over = name.codePointCount(0, name.length()) - Limits.NAME_CHARACTERS;
        return over > 0 ? name.substring(name.offsetByCodePoints(0, over)) : name;
    }

    private static Refusal refusalFor(IOException failure) {
        return new Refusal.Invalid(
                null,
                failure instanceof UnsupportedZipFeatureException
                        ? "The zip is encrypted, or packed in a way that cannot be streamed. Unpack it, and import the folder"
                        : "The zip is damaged or cut short");
    }

    /** One file's bytes, counted against the limit. */
    private final class Unpacking extends InputStream {
        private final InputStream zip;
        private final int depth;

        Unpacking(InputStream zip, int depth) {
            this.zip = zip;
            this.depth = depth;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read;
            try {
                read = zip.read(buffer, offset, length);
            } catch (IOException e) {
                if (depth == 1) {
                    throw new Stopped(refusalFor(e));
                }
                throw e;
            }
            unpacked += Math.max(0, read);
            if (unpacked > mostBytes) {
                throw new Stopped(new Refusal.TooLarge(
                        null,
                        "The zip unpacks to more than %s bytes, which is the limit. Import its files one by one"
                                .formatted(mostBytes)));
            }
            return read;
        }
    }
}
