package dev.memoir.server.runtime.connection;

import dev.memoir.server.runtime.capacity.SharedCapacity;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.springframework.http.HttpHeaders;

/**
 * Holds each request's body and reply to a {@link ClientPace}. It also skips a body that was left unread, since most
 * clients read no reply until they have sent everything. Tomcat would do that at any pace and on all its threads, even
 * for requests that it has refused.
 */
final class SlowClientValve extends ValveBase {

    private final Duration allowance;
    private final long mostSkippedBytes;
    private final SharedCapacity skippers;

    /** @param skippingThreads how many threads may skip bodies at once */
    SlowClientValve(Duration allowance, long mostSkippedBytes, int skippingThreads) {
        super(true);
        this.allowance = allowance;
        this.mostSkippedBytes = mostSkippedBytes;
        this.skippers = SharedCapacity.of(skippingThreads, Duration.ZERO, "Too many bodies are being skipped");
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        ClientPace upload = new ClientPace(allowance);
        // A feed passes here a second time, when it ends.
        if (!request.isAsync()) {
            request.setRequest(new PacedRequest(request.getRequest(), upload));
            response.setResponse(new PacedResponse(response, new ClientPace(allowance)));
        }
        getNext().invoke(request, response);
        if (!request.isAsync() && hasUnreadBody(request) && !skipBody(request, response, upload)) {
            request.getCoyoteRequest().action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        }
    }

    private static boolean hasUnreadBody(Request request) {
        try {
            return (request.getContentLengthLong() > 0 || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null)
                    && !request.getCoyoteRequest().isFinished();
        } catch (IllegalArgumentException malformedLength) {
            // Tomcat has refused the request, and closes the connection.
            return false;
        }
    }

    /** Returns whether the body's end was reached. */
    private boolean skipBody(Request request, Response response, ClientPace upload) {
        org.apache.coyote.Request connection = request.getCoyoteRequest();
        boolean neverSent = connection.hasExpectation() && connection.getBytesRead() == 0;
        AtomicBoolean usable = new AtomicBoolean();
        connection.action(ActionCode.IS_IO_ALLOWED, usable);
        try (SharedCapacity.Claim thread = skippers.claimFor(ApiKeyVerifier.tenantOf(request))) {
            if (neverSent || !usable.get() || connection.isExceptionPresent() || !thread.tryResize(1)) {
                return false;
            }
            response.finishResponse();
            // The servlet's stream is closed with the response, so this reads below it.
            Discard discard = new Discard();
            for (long skipped = 0; skipped <= mostSkippedBytes; ) {
                int bytes = upload.measure(() -> connection.doRead(discard));
                if (bytes < 0) {
                    return true;
                }
                skipped += bytes;
            }
            return false;
        } catch (IOException cutOff) {
            return false;
        }
    }

    private static final class Discard implements ApplicationBufferHandler {

        private ByteBuffer buffer = EMPTY_BUFFER;

        @Override
        public void setByteBuffer(ByteBuffer received) {
            buffer = received;
        }

        @Override
        public ByteBuffer getByteBuffer() {
            return buffer;
        }

        @Override
        public void expand(int size) {}
    }
}
