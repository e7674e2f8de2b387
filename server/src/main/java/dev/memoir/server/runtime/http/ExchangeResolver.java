package dev.memoir.server.runtime.http;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Gives a controller its {@link Exchange}. */
record ExchangeResolver(Dispatcher dispatcher) implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Exchange.class;
    }

    @Override
    public Exchange resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        Object principal = requireNonNull(SecurityContextHolder.getContext().getAuthentication())
                .getPrincipal();
        return new Exchange(
                (Caller) requireNonNull(principal),
                dispatcher,
                requireNonNull(web.getNativeRequest(HttpServletRequest.class)),
                requireNonNull(web.getNativeResponse(HttpServletResponse.class)));
    }
}
