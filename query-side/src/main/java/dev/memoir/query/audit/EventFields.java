package dev.memoir.query.audit;

import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.common.port.Unsealer;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an event says, as one flat set of named values. It is read from the event's own record, so a new type or a new
 * field is described without a line being written here.
 *
 * @param state the type of what the event seals. Two events that seal the same type are versions of one thing
 * @param erased whether the sealed part can no longer be opened
 */
record EventFields(
        Map<String, @Nullable Object> values, @Nullable Class<?> state, boolean erased) {
    static final String AGENT = "agent";

    /** Storage keeps these apart from the sealed fields, and callers see them side by side. */
    private static final Set<Class<?>> FLATTENED = Set.of(MemoryTraits.class, CollectionRules.class);

    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    static EventFields of(Event event, Unsealer unsealer) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Class<?> state = null;
        boolean erased = false;
        for (RecordComponent component : COMPONENTS.get(event.getClass())) {
            if (valueOf(component, event) instanceof Sealed<?> sealed) {
                state = (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0];
                Optional<?> opened = open(sealed, state, unsealer);
                opened.ifPresent(content -> values.putAll(clear(content)));
                erased |= opened.isEmpty();
            }
        }
        values.putAll(clear(event));
        return new EventFields(values, state, erased);
    }

    /** The values of a record that are not sealed. */
    static Map<String, @Nullable Object> clear(Object record) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (RecordComponent component : COMPONENTS.get(record.getClass())) {
            Object value = valueOf(component, record);
            if (value != null && FLATTENED.contains(value.getClass())) {
                values.putAll(clear(value));
            } else if (component.getType() != Sealed.class) {
                values.put(component.getName(), value);
            }
        }
        return values;
    }

    /** Whether this is a later version of the same thing, and both can be read. */
    boolean revises(EventFields earlier) {
        return state != null && state == earlier.state && !erased && !earlier.erased;
    }

    private static <T> Optional<T> open(Sealed<?> sealed, Class<T> type, Unsealer unsealer) {
        return unsealer.open(new Sealed<>(sealed.key(), sealed.data()), type);
    }

    private static @Nullable Object valueOf(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
