package dev.memoir.server.runtime.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class RedactedExceptionTest {

    @Test
    void keepsTypesAndFramesButNoMessage() {
        StringWriter trace = new StringWriter();

        new RedactedException(new IllegalStateException("my diary", new NumberFormatException("my PIN")))
                .printStackTrace(new PrintWriter(trace));

        assertThat(trace.toString())
                .contains("IllegalStateException", "NumberFormatException", "keepsTypesAndFramesButNoMessage")
                .doesNotContain("diary", "PIN");
    }
}
