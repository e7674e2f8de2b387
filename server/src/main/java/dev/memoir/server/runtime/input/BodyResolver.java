package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Digests;
import dev.memoir.server.runtime.capacity.Reservation;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Fills a {@code @RequestBody} record from JSON, whatever the content type says. */
public final class BodyResolver implements HandlerMethodArgumentResolver {

    private static final String DIGEST = BodyResolver.class.getName() + ".digest";

    /** Returns the SHA-256 of the request's body, or an empty string if no body was read. */
    public static String digestOf(HttpServletRequest request) {
        return request.getAttribute(DIGEST) instanceof String digest ? digest : "";
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class)
                && parameter.getParameterType().isRecord();
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        MessageDigest digest = Digests.sha256();
        try {
            InputStream bytes = BufferedBody.receive(
                    request.getInputStream(), request.getContentLengthLong(), Reservation.of(request));

            Reader text = BodyDecoder.of(new DigestInputStream(bytes, digest), request.getContentType());
            Object body = StrictJson.read(text, parameter.getParameterType());
            request.setAttribute(DIGEST, HexFormat.of().formatHex(digest.digest()));
            return body;
        } catch (IOException e) {
            throw new Refusal.Invalid(null, "The body did not arrive whole");
        }
    }
}
