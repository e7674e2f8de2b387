package dev.memoir.server.runtime.error;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.DisconnectedClientHelper;
import tools.jackson.databind.json.JsonMapper;

/** The one place that writes an error, whether a handler, Spring or Tomcat raised it. */
@Component
public final class ErrorReplies implements HandlerExceptionResolver, Ordered {

    private static final Logger LOG = LoggerFactory.getLogger(ErrorReplies.class);

    private final List<ErrorShape> shapes;
    private final JsonMapper json;

    ErrorReplies(List<ErrorShape> shapes, JsonMapper json) {
        this.shapes = shapes;
        this.json = json;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        write(request, response, failure);
        return new ModelAndView();
    }

    public void write(HttpServletRequest request, HttpServletResponse response, Exception failure) {
        if (failure instanceof Refusal refusal) {
            write(request, response, Problem.of(refusal));
        } else if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
            write(request, response, Problem.of(known.getStatusCode().value()));
        } else if (!response.isCommitted() || !DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            LOG.error("A request failed", new RedactedException(failure));
            write(request, response, Problem.of(500));
        }
    }

    public void write(HttpServletRequest request, HttpServletResponse response, Problem problem) {
        if (response.isCommitted()) {
            return;
        }
        String path = requireNonNullElse(request.getRequestURI(), "");
        ErrorShape shape = ErrorShape.covering(path, shapes);
        byte[] body = json.writeValueAsBytes(shape.body(problem));
        response.resetBuffer();
        response.setStatus(shape.status(problem));
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(body.length);
        if (problem.refusal() instanceof Refusal.Unauthorized) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        } else if (problem.refusal() instanceof Refusal.Unavailable) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Problem.SECONDS_UNTIL_RETRY);
        }
        try {
            response.getOutputStream().write(body);
        } catch (IOException e) {
            LOG.debug("The client left before it could be told of an error");
        }
    }
}
