package dev.memoir.server.runtime.input;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** The fields of a request's record. Each may be absent, so none is of a primitive type. */
record RecordShape(Map<String, Field> fields, Constructor<?> constructor) {

    private static final ClassValue<RecordShape> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            Map<String, Field> fields = new LinkedHashMap<>();
            for (RecordComponent component : type.getRecordComponents()) {
                AtMost limit = component.getAnnotation(AtMost.class);
                fields.put(
                        component.getName(),
                        Field.of(component.getGenericType(), limit == null ? null : limit.value()));
            }
            return new RecordShape(fields, BeanUtils.getResolvableConstructor(type));
        }
    };

    /** @param inner what a list or a change holds */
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

    static RecordShape of(Class<?> type) {
        return SHAPES.get(type);
    }

    Object make(Map<String, ? extends @Nullable Object> values) {
        return BeanUtils.instantiateClass(
                constructor, fields.keySet().stream().map(values::get).toArray());
    }
}
