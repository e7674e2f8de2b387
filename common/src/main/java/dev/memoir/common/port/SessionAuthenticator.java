package dev.memoir.common.port;

import dev.memoir.api.caller.Caller;
import java.util.Optional;

/** Finds the holder of a session. It reads the vault, so a sign-out takes effect at once on every node. */
public interface SessionAuthenticator {

    /** The holder of the key that signed in, until the session expires or is closed, or the key stops working. */
    Optional<Caller> holderOf(String tokenHash);
}
