package dev.memoir.common.port;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import java.util.Optional;

/** Finds the holder of an API key. It reads the vault, so a revoked key stops working at once on every node. */
public interface KeyAuthenticator {

    /** Does not know the root key, which is a setting. */
    Optional<Caller> authenticate(Secret secret);
}
