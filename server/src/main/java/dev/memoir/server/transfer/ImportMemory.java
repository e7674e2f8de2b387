package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.capacity.Reservation;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Counts what an import has in the heap against the budget that all bodies share: the item that is being read, and those
 * that wait in a batch.
 */
final class ImportMemory {

    private final Reservation reservation;
    private long queued;
    private long item;

    ImportMemory(Reservation reservation) {
        this.reservation = reservation;
    }

    /** @param file a file's own bytes, and not those of a zip */
    InputStream counting(InputStream file) {
        return new FilterInputStream(file) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                add(Math.max(0, read));
                return read;
            }
        };
    }

    /** @throws NoRoom if the budget has none in time */
    void add(long bytes) {
        item += bytes;
        try {
            reservation.holdBody(queued + item);
        } catch (Refusal.Unavailable busy) {
            throw new NoRoom(busy);
        }
    }

    /** Says that the last item has been sent, queued or dropped. */
    void itemEnded(long queuedCharacters) {
        queued = queuedCharacters;
        item = 0;
    }

    /** It is no refusal, so that the reader of a file cannot take it for that file's fault. */
    static final class NoRoom extends RuntimeException {

        private NoRoom(Refusal why) {
            super(null, why, false, false);
        }

        Refusal refusal() {
            return Refusal.behind(this).orElseThrow();
        }
    }
}
