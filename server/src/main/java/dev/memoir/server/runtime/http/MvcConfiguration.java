package dev.memoir.server.runtime.http;

import static java.util.Objects.requireNonNull;

import dev.memoir.server.runtime.dispatch.Dispatcher;
import dev.memoir.server.runtime.input.BodyResolver;
import dev.memoir.server.runtime.input.QueryResolver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Puts Memoir's argument resolvers before Spring MVC's own, and answers JSON whatever the Accept header says. */
@Configuration(proxyBeanMethods = false)
class MvcConfiguration implements WebMvcConfigurer, WebMvcRegistrations {

    private final QueryResolver queries = new QueryResolver();
    private final Dispatcher dispatcher;

    MvcConfiguration(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    @Override
    public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
        return new RequestMappingHandlerAdapter() {
            @Override
            public void afterPropertiesSet() {
                super.afterPropertiesSet();
                List<HandlerMethodArgumentResolver> resolvers =
                        new ArrayList<>(List.of(new BodyResolver(), queries, new ExchangeResolver(dispatcher)));
                resolvers.addAll(requireNonNull(getArgumentResolvers()));
                setArgumentResolvers(resolvers);
            }
        };
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(queries).addPathPatterns("/v1/**", "/agents/**", "/api/**", "/mem0/**");
    }

    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
        negotiation.strategies(List.of(request -> acceptedOrJson(request.getHeader(HttpHeaders.ACCEPT))));
    }

    private static List<MediaType> acceptedOrJson(@Nullable String accept) {
        Stream<MediaType> asked;
        try {
            asked = MediaType.parseMediaTypes(accept).stream()
                    .filter(MediaType::isConcrete)
                    .limit(16)
                    .map(type -> new MediaType(type.getType(), type.getSubtype()));
        } catch (InvalidMediaTypeException e) {
            asked = Stream.empty();
        }
        return Stream.concat(asked, Stream.of(MediaType.APPLICATION_JSON, MediaType.ALL))
                .toList();
    }
}
