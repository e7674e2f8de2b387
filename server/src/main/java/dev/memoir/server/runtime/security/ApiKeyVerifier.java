package dev.memoir.server.runtime.security;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.KeyAuthenticator;
import dev.memoir.common.port.SessionAuthenticator;
import dev.memoir.server.runtime.capacity.Capacities;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/** Finds the caller for the root key, an issued API key or a session token. */
@Component
public final class ApiKeyVerifier {
    static final String CALLER_ATTRIBUTE = Caller.class.getName();

    private final RootKey root;
    private final KeyAuthenticator issued;
    private final SessionAuthenticator sessions;

    ApiKeyVerifier(RootKey root, KeyAuthenticator issued, SessionAuthenticator sessions) {
        this.root = root;
        this.issued = issued;
        this.sessions = sessions;
    }

    public Optional<Caller> authenticate(Secret secret) {
        return root.matches(secret) ? Optional.of(Caller.ROOT) : issued.authenticate(secret);
    }

    public Optional<Caller> authenticate(SessionToken token) {
        return sessions.holderOf(token.hash(root));
    }

    /** Returns the authenticated caller. Unlike Spring Security's context, this is still set after its filters end. */
    public static Optional<Caller> callerOf(HttpServletRequest request) {
        return Optional.ofNullable((Caller) request.getAttribute(CALLER_ATTRIBUTE));
    }

    /** The tenant whose share of the server a request uses. */
    public static String tenantOf(HttpServletRequest request) {
        return callerOf(request).map(Caller::tenant).orElse(Capacities.ANONYMOUS);
    }

    /** Returns a check, for a long-running request, of whether its key or session is still valid. */
    public BooleanSupplier stillAuthenticated(HttpServletRequest request) {
        Optional<Secret> secret = AuthenticationFilter.keyOf(request);
        Optional<SessionToken> token = SessionToken.of(request);
        return () -> secret.map(this::authenticate)
                .orElseGet(() -> token.flatMap(this::authenticate))
                .isPresent();
    }

    public static Refusal unknown() {
        return new Refusal.Unauthorized("The key is unknown, or was revoked");
    }
}
