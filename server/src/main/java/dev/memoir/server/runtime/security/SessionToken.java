package dev.memoir.server.runtime.security;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;

/** The secret in a session's cookie. */
public record SessionToken(String text) {

    private static final String COOKIE = "memoir_session";
    private static final String ROOT_PREFIX = "root.";

    public static SessionToken generate(Caller caller) {
        String random = Secret.generate().hash();
        return new SessionToken(caller.scope() == Scope.ROOT ? ROOT_PREFIX + random : random);
    }

    public static Optional<SessionToken> of(HttpServletRequest request) {
        return Stream.ofNullable(request.getCookies())
                .flatMap(Arrays::stream)
                .filter(cookie -> cookie.getName().equals(COOKIE))
                .map(Cookie::getValue)
                .map(SessionToken::new)
                .findFirst();
    }

    /** The hash that is stored. Root sessions are salted with the root key, so changing that key ends them. */
    public String hash(RootKey root) {
        String salt = text.startsWith(ROOT_PREFIX) ? root.secret().text() : "";
        return new Secret(salt + "\n" + text).hash();
    }

    /** The value of {@code Set-Cookie}. A lifetime of zero removes the cookie. */
    public String cookie(Duration lifetime, HttpServletRequest request) {
        // Behind a proxy that terminates TLS, only the headers show that the page is on HTTPS.
        boolean secure = request.isSecure()
                || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"))
                || requireNonNullElse(request.getHeader(HttpHeaders.ORIGIN), "").startsWith("https://");
        return ResponseCookie.from(COOKIE, text)
                .path("/")
                .httpOnly(true)
                .sameSite("Strict")
                .secure(secure)
                .maxAge(lifetime)
                .build()
                .toString();
    }

    @Override
    public String toString() {
        return "SessionToken[hidden]";
    }
}
