package dev.memoir.server.runtime.dispatch;

import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.value.Ids;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.MDC;

/** The id that links a request to its reply, its log lines and its events. It is kept in the thread's MDC. */
public final class CorrelationId {
    private CorrelationId() {}

    /** The id is not a secret, so this avoids contention on the shared {@code SecureRandom}. */
    public static String begin() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        HexFormat hex = HexFormat.of();
        String id = "req_" + hex.toHexDigits(random.nextLong()) + hex.toHexDigits(random.nextInt());
        MDC.put(MetaDataKeys.CORRELATION_ID, id);
        return id;
    }

    public static void end() {
        MDC.remove(MetaDataKeys.CORRELATION_ID);
    }

    static String current() {
        String id = MDC.get(MetaDataKeys.CORRELATION_ID);
        return id == null ? Ids.next("req") : id;
    }
}
