package dev.memoir.common.port;

import dev.memoir.api.caller.Caller;
import java.util.Optional;

/** Tells whom a session stands for. It answers from the vault, so a sign-out holds at once on every node. */
public interface SessionAuthenticator {

    /** The holder of the key that signed in, until the session expires or is closed, or the key stops working. */
    Optional<Caller> holderOf(String tokenHash);
}
