package dev.memoir.server.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.session.CloseSession;
import dev.memoir.api.session.OpenSession;
import dev.memoir.api.value.Check;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import dev.memoir.server.runtime.security.RootKey;
import dev.memoir.server.runtime.security.SameOriginCheck;
import dev.memoir.server.runtime.security.SessionToken;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@EnableConfigurationProperties(SessionSettings.class)
@RestController
@RequestMapping("/v1/session")
class SessionController {

    record SignIn(@Nullable String apiKey) {}

    record Holder(
            String tenantId,
            String keyId,
            Scope scope,
            @Nullable String agentId,
            @Nullable String userId) {

        static Holder of(Caller caller) {
            return new Holder(
                    caller.tenant(), caller.actor(), caller.scope(), caller.agentMeant(null), caller.userId());
        }
    }

    record SignedIn(@JsonUnwrapped Holder holder, Instant expiresAt) {}

    private final Dispatcher dispatcher;
    private final ApiKeyVerifier keys;
    private final RootKey root;
    private final Duration lifetime;

    SessionController(Dispatcher dispatcher, ApiKeyVerifier keys, RootKey root, SessionSettings settings) {
        this.dispatcher = dispatcher;
        this.keys = keys;
        this.root = root;
        this.lifetime = settings.lifetimeOrDefault();
    }

    @PostMapping
    SignedIn signIn(@RequestBody SignIn body, HttpServletRequest request, HttpServletResponse response) {
        SameOriginCheck.require(request);
        Secret key = new Secret(Check.present("apiKey", body.apiKey()).strip());
        Caller caller = keys.authenticate(key).orElseThrow(ApiKeyVerifier::unknown);
        close(request);
        SessionToken token = SessionToken.generate(caller);
        OpenSession.Opened opened = dispatcher
                .send(new OpenSession(caller, token.hash(root), lifetime), null)
                .result();
        response.addHeader(HttpHeaders.SET_COOKIE, token.cookie(lifetime, request));
        return new SignedIn(Holder.of(caller), opened.expiresAt());
    }

    @GetMapping
    Holder holder(Exchange exchange) {
        return Holder.of(exchange.caller());
    }

    @DeleteMapping
    Replies.Success signOut(HttpServletRequest request, HttpServletResponse response) {
        SameOriginCheck.require(request);
        close(request);
        response.addHeader(HttpHeaders.SET_COOKIE, new SessionToken("").cookie(Duration.ZERO, request));
        return Replies.SUCCESS;
    }

    private void close(HttpServletRequest request) {
        SessionToken.of(request)
                .ifPresent(token -> keys.authenticate(token)
                        .ifPresent(holder -> dispatcher.send(new CloseSession(holder, token.hash(root)), null)));
    }
}
