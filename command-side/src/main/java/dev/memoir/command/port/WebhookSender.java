package dev.memoir.command.port;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Posts to the URLs that tenants choose, and to no address that the operator has not allowed. */
public interface WebhookSender {

    /** No attempt takes longer, apart from the time that looking up a name takes. */
    Duration TIMEOUT = Duration.ofSeconds(15);

    /**
     * Why an attempt failed.
     *
     * @param reason in Memoir's own words, with nothing that the receiver wrote
     * @param retryAfter the least pause that the receiver asked for
     * @param gone whether the receiver asked for no more requests
     */
    record Failure(String reason, Duration retryAfter, boolean gone) {

        public static Failure of(String reason) {
            return new Failure(reason, Duration.ZERO, false);
        }
    }

    /** Refuses a URL that is malformed, or that is known not to be allowed without looking its host up. */
    void check(String url);

    /** Returns nothing if the receiver answered with a 2xx. */
    Optional<Failure> post(String url, Map<String, String> headers, byte[] json);
}
