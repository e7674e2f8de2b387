package dev.memoir.common.runtime;

import dev.memoir.api.message.Query;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import org.axonframework.messaging.responsetypes.ResponseType;
import org.axonframework.messaging.responsetypes.ResponseTypes;

/** Gives Axon the response type of a query, read from the query's {@code Query<R>} declaration. */
public final class QueryResponseTypes {

    private static final ClassValue<Class<?>> TYPES = new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> query) {
            return Arrays.stream(query.getGenericInterfaces())
                    .filter(ParameterizedType.class::isInstance)
                    .map(ParameterizedType.class::cast)
                    .filter(declared -> declared.getRawType().equals(Query.class))
                    .map(declared -> (Class<?>) declared.getActualTypeArguments()[0])
                    .findFirst()
                    .orElseThrow();
        }
    };

    private QueryResponseTypes() {}

    @SuppressWarnings("unchecked") // The class is the one that stands for R in the declaration.
    public static <R> ResponseType<R> to(Query<R> query) {
        return ResponseTypes.instanceOf((Class<R>) TYPES.get(query.getClass()));
    }
}
