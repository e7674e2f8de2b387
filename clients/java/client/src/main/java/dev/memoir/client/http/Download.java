package dev.memoir.client.http;

import dev.memoir.client.error.NetworkException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;

/** Saves a streamed reply. */
public final class Download {

    private static final int BUFFER_BYTES = 64 * 1024;
    private static final int TAIL_BYTES = 1024;

    private Download() {}

    /**
     * The file is for its owner alone, and gets its name once it is whole, so a failure leaves an earlier one as it was.
     *
     * @param isWhole is given the end of the file
     */
    public static void save(Session session, Call call, Path target, Predicate<String> isWhole) {
        try {
            Path draft = Files.createTempFile(target.toAbsolutePath().getParent(), ".memoir", ".part");
            try {
                session.retrying(call, inDoubt -> attempt(session, call, draft, isWhole));
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path attempt(Session session, Call call, Path draft, Predicate<String> isWhole) {
        try (RandomAccessFile file = new RandomAccessFile(draft.toFile(), "rw");
                InputStream body = session.open(call).body()) {
            file.setLength(0);
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = receive(session, body, buffer); count >= 0; count = receive(session, body, buffer)) {
                file.write(buffer, 0, count);
            }
            file.getFD().sync();
            byte[] tail = new byte[(int) Math.min(TAIL_BYTES, file.length())];
            file.seek(file.length() - tail.length);
            file.readFully(tail);
            if (!isWhole.test(new String(tail, StandardCharsets.UTF_8))) {
                throw new NetworkException("The download was cut short", null);
            }
            return draft;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells a failure of the network, which is tried again, from one of the disk. */
    private static int receive(Session session, InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException e) {
            throw session.failureOf(e);
        }
    }
}
