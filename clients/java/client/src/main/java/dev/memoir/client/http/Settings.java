package dev.memoir.client.http;

import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;

/**
 * What a client is made with.
 *
 * @param timeout how long the server may be silent in one attempt
 */
public record Settings(
        HttpClient http, String url, String apiKey, Duration timeout, int retries, boolean respondAsync) {

    public static final String DEFAULT_URL = "http://127.0.0.1:4200";

    /** Long enough to count as no limit. */
    static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

    public Settings {
        url = url.replaceFirst("/+$", "");
        apiKey = apiKey.strip();
        check(
                url.matches("(?i)https?://[^\\s/?#@]+(/[^\\s?#]*)?")
                        && URI.create(url).getHost() != null,
                "url must be like " + DEFAULT_URL);
        check(!apiKey.isEmpty(), "Give an apiKey, or set MEMOIR_API_KEY. A new server keeps its key in data/root.key");
        check(apiKey.matches("[!-~]+"), "apiKey must be ASCII, without spaces");
        check(
                timeout.compareTo(Duration.ZERO) > 0 && timeout.compareTo(LONGEST_TIMEOUT) <= 0,
                "timeout must be above zero, and at most 365 days");
        check(retries >= 0, "retries must not be negative");
    }

    /** Leaves out the key. */
    @Override
    public String toString() {
        return "Memoir at " + url;
    }

    private static void check(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
