package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.refusal.Refusal;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * The fields that a request record accepts. Each may be absent, so none has a primitive type.
 *
 * <p>A component marked {@link JsonUnwrapped} contributes the fields of its own record. A later component with the name
 * of one of those fields replaces it, and the embedded record then gets null for it. A record whose {@link JsonNaming}
 * is snake case takes its fields under such names.
 */
final class RecordShape {

    private static final ClassValue<RecordShape> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            return new RecordShape(type);
        }
    };

    /** @param inner the type argument of a {@code List} or a {@code Change} */
    record Field(
            Class<?> type, @Nullable Field inner, @Nullable Integer limit) {

        static Field of(Type type, @Nullable Integer limit) {
            if (type instanceof ParameterizedType generic) {
                Class<?> raw = (Class<?>) generic.getRawType();
                return new Field(raw, of(generic.getActualTypeArguments()[0], raw == List.class ? null : limit), limit);
            }
            return new Field((Class<?>) type, null, limit);
        }

        Field item() {
            return requireNonNull(inner);
        }
    }

    private final Constructor<?> constructor;
    private final List<String> components;
    private final Map<String, RecordShape> embedded = new HashMap<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();

    private RecordShape(Class<?> type) {
        constructor = BeanUtils.getResolvableConstructor(type);
        components = componentNames(type);
        for (RecordComponent component : type.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                embedded.put(nameOf(component), of(component.getType()));
                fields.putAll(of(component.getType()).fields);
            } else {
                AtMost limit = component.getAnnotation(AtMost.class);
                fields.put(
                        nameOf(component), Field.of(component.getGenericType(), limit == null ? null : limit.value()));
            }
        }
        OrderedLike model = type.getAnnotation(OrderedLike.class);
        if (model != null) {
            fields.keySet().stream()
                    .sorted(Comparator.comparingInt(componentNames(model.value())::indexOf))
                    .toList()
                    .forEach(name -> fields.put(name, fields.remove(name)));
        }
    }

    static RecordShape of(Class<?> type) {
        return SHAPES.get(type);
    }

    boolean ignoresUnknownFields() {
        return constructor.getDeclaringClass().isAnnotationPresent(IgnoresUnknownFields.class);
    }

    Map<String, Field> fields() {
        return fields;
    }

    /** Constructs the record and those that it embeds. Each value is removed from the map as it is used. */
    Object instantiate(Map<String, ? extends @Nullable Object> values) {
        @Nullable
        Object[] arguments = components.stream()
                .map(name -> embedded.containsKey(name) ? null : values.remove(name))
                .toArray();
        embedded.forEach((name, shape) -> arguments[components.indexOf(name)] = shape.instantiate(values));
        try {
            return BeanUtils.instantiateClass(constructor, arguments);
        } catch (BeanInstantiationException e) {
            throw Refusal.behind(e).orElseThrow(() -> e);
        }
    }

    private static List<String> componentNames(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordShape::nameOf)
                .toList();
    }

    private static String nameOf(RecordComponent component) {
        JsonNaming naming = component.getDeclaringRecord().getAnnotation(JsonNaming.class);
        return naming != null && naming.value() == PropertyNamingStrategies.SnakeCaseStrategy.class
                ? component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT)
                : component.getName();
    }
}
