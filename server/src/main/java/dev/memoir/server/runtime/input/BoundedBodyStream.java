package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;

/** Reads a request body, and refuses it once it passes the size limit, whether or not its length was declared. */
final class BoundedBodyStream extends InputStream {

    private final InputStream source;
    private final long declared;
    private final IntConsumer reserve;
    private long count;

    /**
     * @param declared the length, or -1 for a chunked body
     * @param reserve is called once with the body's largest possible size, if the body turns out to be large
     */
    BoundedBodyStream(InputStream source, long declared, IntConsumer reserve) {
        this.source = source;
        this.declared = declared;
        this.reserve = reserve;
        checkSize(declared);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        boolean wasFree = count <= BodyBudget.FREE_BYTES;
        count += Math.max(0, read);
        checkSize(count);
        if (wasFree && count > BodyBudget.FREE_BYTES) {
            reserve.accept(declared < 0 ? Limits.BODY_BYTES : (int) declared);
        }
        return read;
    }

    private static void checkSize(long size) {
        if (size > Limits.BODY_BYTES) {
            throw new Refusal.TooLarge(null, "The body is larger than " + Limits.inWords(Limits.BODY_BYTES));
        }
    }
}
