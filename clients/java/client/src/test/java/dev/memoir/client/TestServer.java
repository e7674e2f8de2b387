package dev.memoir.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/** The server that {@code clients/java/check} starts for all tests. */
final class TestServer {

    static final String URL =
            requireNonNull(System.getenv("MEMOIR_TEST_URL"), "Run the tests with clients/java/check, or skip them");
    static final Memoir ROOT = Memoir.builder()
            .url(URL)
            .apiKey(System.getenv("MEMOIR_TEST_API_KEY"))
            .build();
    static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Text that a careless client would cut or change on its way into a URL. */
    static final String ODD = "a/b;c?d#e %2F+&ü😀";

    private TestServer() {}

    static Memoir newTenant() {
        return ROOT.toBuilder()
                .apiKey(ROOT.admin().createTenant("Test").apiKey())
                .build();
    }
}
