package dev.memoir.server.session;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** @param lifetime counted from sign-in. Using the session does not extend it */
@ConfigurationProperties("memoir.session")
record SessionSettings(@Nullable Duration lifetime) {

    private static final Duration DEFAULT = Duration.ofHours(12);

    /** Browsers keep no cookie for longer. */
    private static final Duration LONGEST = Duration.ofDays(400);

    SessionSettings {
        if (lifetime != null && (lifetime.toSeconds() < 1 || lifetime.compareTo(LONGEST) > 0)) {
            throw new IllegalArgumentException("MEMOIR_SESSION_LIFETIME must be from 1s to 400d");
        }
    }

    Duration lifetimeOrDefault() {
        return requireNonNullElse(lifetime, DEFAULT);
    }
}
