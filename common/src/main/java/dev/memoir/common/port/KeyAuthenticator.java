package dev.memoir.common.port;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import java.util.Optional;

/** Tells who holds a key. It answers from the vault, so a revoked key stops working at once, on every node. */
public interface KeyAuthenticator {

    /** The caller that an issued key stands for. The root key is a setting, and is not known here. */
    Optional<Caller> authenticate(Secret secret);
}
