package dev.memoir.server.runtime.security;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/**
 * Keeps other sites' pages from writing with a session's cookie. {@code SameSite} is not enough, since another port of
 * the same host is the same site.
 */
public final class SameOriginCheck {

    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");
    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");
    private static final Pattern SCHEME = Pattern.compile("^https?://");

    private SameOriginCheck() {}

    public static void require(HttpServletRequest request) {
        require(request, "A session can be used only from this server's own origin. Send a Bearer key");
    }

    /** A request with no origin passes. It is not from a browser, so no other site can have triggered it. */
    public static void require(HttpServletRequest request, String otherwise) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        boolean same = site != null
                ? site.equals("same-origin")
                : origin == null
                        || SCHEME.matcher(origin)
                                .replaceFirst("")
                                .equalsIgnoreCase(request.getHeader(HttpHeaders.HOST));
        if (!same) {
            throw new Refusal.Forbidden(otherwise);
        }
    }

    static void guardWrite(HttpServletRequest request) {
        if (SAFE_METHODS.contains(request.getMethod())) {
            return;
        }
        require(request);
        // No HTML form can send this type, and another origin's script would need a CORS preflight.
        if (!JSON.matcher(requireNonNullElse(request.getContentType(), "")).matches()) {
            throw new Refusal.Forbidden("A write with a session cookie needs 'Content-Type: application/json'");
        }
    }
}
