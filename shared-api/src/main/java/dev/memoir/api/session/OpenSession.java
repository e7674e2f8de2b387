package dev.memoir.api.session;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import java.time.Duration;
import java.time.Instant;

/** Signs the caller's key in. A session lives in the vault alone, as the hash of its token, and leaves no event. */
public record OpenSession(Caller caller, String tokenHash, Duration lifetime) implements Command<OpenSession.Opened> {

    public record Opened(Instant expiresAt) {}
}
