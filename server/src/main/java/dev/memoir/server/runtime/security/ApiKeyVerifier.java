package dev.memoir.server.runtime.security;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.KeyAuthenticator;
import dev.memoir.common.port.SessionAuthenticator;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/** Every key that works: the root key, and those that were issued. */
@Component
public final class ApiKeyVerifier {
    static final String HOLDER = Caller.class.getName();

    private final RootKey root;
    private final KeyAuthenticator issued;
    private final SessionAuthenticator sessions;

    ApiKeyVerifier(RootKey root, KeyAuthenticator issued, SessionAuthenticator sessions) {
        this.root = root;
        this.issued = issued;
        this.sessions = sessions;
    }

    public Optional<Caller> holderOf(Secret secret) {
        return root.matches(secret) ? Optional.of(Caller.ROOT) : issued.authenticate(secret);
    }

    public Optional<Caller> holderOf(SessionToken token) {
        return sessions.holderOf(token.hash(root));
    }

    /** Who was found to have sent a request. Unlike Spring Security's context, this outlasts its filters. */
    public static Optional<Caller> senderOf(HttpServletRequest request) {
        return Optional.ofNullable((Caller) request.getAttribute(HOLDER));
    }

    /** Tells, for a request that lasts, whether the key or the session that it came with still works. */
    public BooleanSupplier stillWorks(HttpServletRequest request) {
        Optional<Secret> secret = AuthenticationFilter.offered(request);
        Optional<SessionToken> token = SessionToken.of(request);
        return () -> secret.map(this::holderOf)
                .orElseGet(() -> token.flatMap(this::holderOf))
                .isPresent();
    }

    public static Refusal unknown() {
        return new Refusal.Unauthorized("The key is unknown, or was revoked");
    }
}
