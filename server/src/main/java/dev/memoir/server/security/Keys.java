package dev.memoir.server.security;

import dev.memoir.api.access.Credentials;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Every key that works: the root key, and those that were issued. */
@Component
public final class Keys {

    private final RootKey root;
    private final Credentials issued;

    Keys(RootKey root, Credentials issued) {
        this.root = root;
        this.issued = issued;
    }

    public Optional<Caller> holderOf(Secret secret) {
        return root.matches(secret) ? Optional.of(Caller.ROOT) : issued.authenticate(secret);
    }
}
