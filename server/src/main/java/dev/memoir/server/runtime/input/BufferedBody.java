package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.capacity.Reservation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Enumeration;
import java.util.Queue;

/**
 * Receives a whole request body before it is parsed, so that parsing never waits for the client. A large body is counted
 * as it arrives, and is parsed in one of its tenant's turns.
 */
final class BufferedBody {

    private static final int PART_BYTES = 64 * Limits.KB;

    /** A declared length is reserved this far ahead, so that most bodies get all their room at once. */
    private static final int AHEAD_BYTES = 2 * Limits.KB * Limits.KB;

    private BufferedBody() {}

    /** @param declared the length, or -1 for a chunked body */
    static InputStream receive(InputStream source, long declared, Reservation reservation) throws IOException {
        int limit = reservation.isAnonymous() ? Reservation.FREE_BYTES : Limits.BODY_BYTES;
        checkSize(declared, limit);
        Queue<byte[]> parts = new ArrayDeque<>();
        long count = 0;
        byte[] part;
        do {
            part = source.readNBytes(declared < 0 ? PART_BYTES : (int) Math.min(PART_BYTES, declared - count));
            parts.add(part);
            count += part.length;
            checkSize(count, limit);
            if (count > Reservation.FREE_BYTES) {
                reservation.holdBody(Math.max(count, Math.min(declared, count + AHEAD_BYTES)));
            }
        } while (part.length == PART_BYTES);
        if (count > Reservation.FREE_BYTES) {
            reservation.takeTurn();
        }
        return droppingEachOnceRead(parts);
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    private static InputStream droppingEachOnceRead(Queue<byte[]> parts) {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return !parts.isEmpty();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(parts.remove());
            }
        });
    }

    private static void checkSize(long size, int limit) {
        if (size > limit) {
            throw new Refusal.TooLarge(null, "The body is larger than " + Limits.inWords(limit));
        }
    }
}
