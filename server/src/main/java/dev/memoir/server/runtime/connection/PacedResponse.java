package dev.memoir.server.runtime.connection;

import dev.memoir.api.value.Limits;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.catalina.connector.Response;
import org.apache.coyote.ActionCode;

/** A response whose connection is closed once its client reads too slowly. */
final class PacedResponse extends HttpServletResponseWrapper {

    /** Tomcat's timeout starts again whenever a write makes progress, so a long one is measured in parts. */
    private static final int PART_BYTES = 16 * Limits.KB;

    private final Response response;
    private final ClientPace pace;

    PacedResponse(Response response, ClientPace pace) {
        super(response.getResponse());
        this.response = response;
        this.pace = pace;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream out = super.getOutputStream();
        return new ServletOutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += PART_BYTES) {
                    int from = offset + done;
                    int count = Math.min(PART_BYTES, length - done);
                    send(() -> {
                        out.write(bytes, from, count);
                        return count;
                    });
                }
            }

            @Override
            public void flush() throws IOException {
                send(() -> {
                    out.flush();
                    return 0;
                });
            }

            @Override
            public void close() throws IOException {
                out.close();
            }

            @Override
            public boolean isReady() {
                return out.isReady();
            }

            @Override
            public void setWriteListener(WriteListener listener) {
                out.setWriteListener(listener);
            }
        };
    }

    private void send(ClientPace.Transfer write) throws IOException {
        if (pace.isTooSlow()) {
            ClientAbortException cutOff = new ClientAbortException("The client reads too slowly");
            response.getCoyoteResponse().action(ActionCode.CLOSE_NOW, cutOff);
            throw cutOff;
        }
        pace.measure(write);
    }
}
