package dev.memoir.command.runtime.serialization;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The application's saga classes, and the payloads of their deadlines, which are classes nested in them. */
public record SagaTypes(List<Class<?>> sagas) {

    public static String nameOf(Class<?> type) {
        return requireNonNull(type.getAnnotation(StoredAs.class), () -> type + " lacks @StoredAs")
                .value();
    }

    /** Axon's {@code SagaScopeDescriptor} knows a saga only by its simple class name. */
    public Class<?> bySimpleName(String name) {
        return sagas.stream()
                .filter(saga -> saga.getSimpleName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Map<String, Class<?>> byStoredName() {
        Stream<Class<?>> payloads = sagas.stream()
                .flatMap(saga -> Arrays.stream(saga.getDeclaredClasses()))
                .filter(type -> type.isAnnotationPresent(StoredAs.class));
        return Stream.concat(sagas.stream(), payloads)
                .collect(Collectors.toUnmodifiableMap(SagaTypes::nameOf, type -> type));
    }
}
