package dev.memoir.query.adapter.huggingface;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hub answered 429 Too Many Requests. */
final class HubRateLimitException extends IOException {

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
    private static final Pattern UNTIL_RESET = Pattern.compile(";\\s*t=(\\d{1,9})");

    private final Duration pause;

    HubRateLimitException(HttpURLConnection answered) {
        this(askedPause(answered));
    }

    private HubRateLimitException(Duration pause) {
        super("too many requests: try again in " + pause.toSeconds() + " s, or set HF_TOKEN for a higher limit");
        this.pause = pause;
    }

    Duration pause() {
        return pause;
    }

    boolean isWorthWaitingFor() {
        return pause.compareTo(LONGEST_PAUSE) <= 0;
    }

    private static Duration askedPause(HttpURLConnection answered) {
        Matcher reset = UNTIL_RESET.matcher(String.valueOf(answered.getHeaderField("RateLimit")));
        long seconds = reset.find() ? Long.parseLong(reset.group(1)) : answered.getHeaderFieldLong("Retry-After", 1);
        return Duration.ofSeconds(Math.max(1, seconds));
    }
}
