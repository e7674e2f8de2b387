package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;

/** Fills {@link QueryString} records. As an interceptor, it refuses the parameters that a route does not declare. */
public final class QueryResolver implements HandlerMethodArgumentResolver, HandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
            new QueryParameters(request.getQueryString())
                    .refuseAllBut(Arrays.stream(route.getMethodParameters())
                            .filter(this::supportsParameter)
                            .flatMap(parameter ->
                                    RecordShape.of(parameter.getParameterType()).fields().keySet().stream())
                            .toList());
        }
        return true;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(QueryString.class);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        return new QueryParameters(request.getQueryString()).bind(RecordShape.of(parameter.getParameterType()));
    }
}
