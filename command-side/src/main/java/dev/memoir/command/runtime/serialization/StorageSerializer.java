package dev.memoir.command.runtime.serialization;

import static java.util.Objects.requireNonNullElseGet;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.message.Event;
import java.util.List;
import java.util.Map;
import org.axonframework.messaging.MetaData;
import org.axonframework.serialization.AnnotationRevisionResolver;
import org.axonframework.serialization.ChainingConverter;
import org.axonframework.serialization.Converter;
import org.axonframework.serialization.RevisionResolver;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.SerializedObject;
import org.axonframework.serialization.SerializedType;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.SimpleSerializedObject;
import org.axonframework.serialization.SimpleSerializedType;
import org.jspecify.annotations.Nullable;

/**
 * Axon's serializer on {@link StorageJson}. It stores an event under its name in the {@link EventCatalog}, and a saga
 * or deadline under its {@link StoredAs} name. It fails on an unknown type, where Axon's own serializers let handlers
 * skip it.
 */
public final class StorageSerializer implements Serializer {

    private static final List<String> TRUSTED_PACKAGES =
            List.of("dev.memoir.", "org.axonframework.", "java.lang.", "java.time.", "java.util.");

    private final ChainingConverter converter = new ChainingConverter();
    private final Map<String, Class<?>> sagaTypes;
    private final RevisionResolver revisions = new AnnotationRevisionResolver();

    public StorageSerializer(SagaTypes sagas) {
        this.sagaTypes = sagas.byStoredName();
        StorageJson.treeConverters().forEach(converter::registerConverter);
    }

    @Override
    public <T> SerializedObject<T> serialize(@Nullable Object object, Class<T> representation) {
        return new SimpleSerializedObject<>(
                converter.convert(StorageJson.write(object), byte[].class, representation),
                representation,
                typeForClass(object == null ? null : object.getClass()));
    }

    @Override
    public <T> boolean canSerializeTo(Class<T> representation) {
        return converter.canConvert(byte[].class, representation);
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Axon's signature.
    public <S, T> @Nullable T deserialize(SerializedObject<S> serialized) {
        Class<?> type = classForType(serialized.getType());
        if (type == Void.class) {
            return null;
        }
        byte[] json = converter.convert(serialized, byte[].class).getData();
        return (T)
                (type == MetaData.class
                        ? MetaData.from(StorageJson.read(json, Map.class))
                        : StorageJson.read(json, type));
    }

    @Override
    public Class<?> classForType(SerializedType type) {
        if (SerializedType.isEmptyType(type)) {
            return Void.class;
        }
        Class<?> event = EventCatalog.types().get(type.getName());
        if (event == null) {
            return requireNonNullElseGet(sagaTypes.get(type.getName()), () -> trustedClass(type));
        }
        if (!revisions.revisionOf(event).equals(type.getRevision())) {
            throw unknown(type);
        }
        return event;
    }

    @Override
    @SuppressWarnings("rawtypes") // Axon's signature.
    public SerializedType typeForClass(@Nullable Class type) {
        if (type == null || type == Void.class || type == void.class) {
            return SerializedType.emptyType();
        }
        if (!Event.class.isAssignableFrom(type)) {
            String name = sagaTypes.containsValue(type) ? SagaTypes.nameOf(type) : type.getName();
            return new SimpleSerializedType(name, revisions.revisionOf(type));
        }
        String name = EventCatalog.nameOf(type);
        if (EventCatalog.types().get(name) != type) {
            throw new SerializationException(type + " is not in the event catalog, so it could not be read back");
        }
        return new SimpleSerializedType(name, revisions.revisionOf(type));
    }

    @Override
    public Converter getConverter() {
        return converter;
    }

    private static Class<?> trustedClass(SerializedType type) {
        if (TRUSTED_PACKAGES.stream().noneMatch(type.getName()::startsWith)) {
            throw unknown(type);
        }
        try {
            return Class.forName(type.getName());
        } catch (ClassNotFoundException e) {
            throw unknown(type);
        }
    }

    private static SerializationException unknown(SerializedType type) {
        return new SerializationException("Cannot read '%s' at revision %s. Was it written by a newer Memoir?"
                .formatted(type.getName(), type.getRevision()));
    }
}
