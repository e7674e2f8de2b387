package dev.memoir.server.runtime.connection;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP/1.1, with limits on requests whose headers have arrived only in part. Those hold no thread, but each
 * holds a buffer for the largest headers, and Tomcat's timeout starts again with every byte. Here the connection timeout
 * applies to the headers as a whole, and if too many requests are incomplete, the oldest is closed.
 */
public final class HeaderLimitingProtocol extends Http11NioProtocol {

    static final int MOST_INCOMPLETE = 256;

    /** When each began. */
    private final Map<SocketWrapperBase<?>, Long> incomplete = new HashMap<>();

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                Long since = remove(socket);
                int served = getRequest().getRequestProcessor().getRequestCount();
                SocketState state = super.service(socket);
                if (state != SocketState.LONG || isAsync()) {
                    return state;
                }
                boolean sameRequest =
                        served == getRequest().getRequestProcessor().getRequestCount();
                return keep(socket, since != null && sameRequest ? since : System.nanoTime())
                        ? state
                        : SocketState.CLOSED;
            }
        };
    }

    private @Nullable Long remove(SocketWrapperBase<?> socket) {
        synchronized (incomplete) {
            return incomplete.remove(socket);
        }
    }

    private boolean keep(SocketWrapperBase<?> socket, long since) {
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since) > getConnectionTimeout()) {
            return false;
        }
        synchronized (incomplete) {
            incomplete.keySet().removeIf(SocketWrapperBase::isClosed);
            incomplete.put(socket, since);
            if (incomplete.size() > MOST_INCOMPLETE) {
                SocketWrapperBase<?> oldest = Collections.min(incomplete.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                incomplete.remove(oldest);
                oldest.processSocket(SocketEvent.STOP, true);
            }
        }
        return true;
    }
}
