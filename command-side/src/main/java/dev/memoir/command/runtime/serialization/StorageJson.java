package dev.memoir.command.runtime.serialization;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.memoir.api.value.JsonText;
import java.util.List;
import org.axonframework.serialization.ContentTypeConverter;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.jackson3.ByteArrayToJsonNodeConverter;
import org.axonframework.serialization.jackson3.JsonNodeToByteArrayConverter;
import org.axonframework.serialization.jackson3.JsonNodeToObjectNodeConverter;
import org.axonframework.serialization.jackson3.ObjectNodeToJsonNodeConverter;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;

/**
 * The JSON mapper for everything that is stored. It is separate from the HTTP APIs', so that their settings cannot
 * affect it.
 */
public final class StorageJson {

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new SimpleModule()
                    .addSerializer(JsonText.class, new JsonTextWriter())
                    .addDeserializer(JsonText.class, new JsonTextReader()))
            // A saga keeps its state in private fields.
            .changeDefaultVisibility(visibility -> visibility.withFieldVisibility(JsonAutoDetect.Visibility.ANY))
            .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            // Axon's tokens name the classes of the tokens inside them.
            .polymorphicTypeValidator(BasicPolymorphicTypeValidator.builder()
                    .allowIfSubType("org.axonframework.")
                    .allowIfSubType("dev.memoir.")
                    .build())
            .build();

    private StorageJson() {}

    public static byte[] write(@Nullable Object value) {
        return MAPPER.writeValueAsBytes(value);
    }

    /** Lets an upcaster ask for an event as a {@code JsonNode} or an {@code ObjectNode}. */
    static List<ContentTypeConverter<?, ?>> treeConverters() {
        return List.of(
                new ByteArrayToJsonNodeConverter(MAPPER),
                new JsonNodeToByteArrayConverter(MAPPER),
                new JsonNodeToObjectNodeConverter(),
                new ObjectNodeToJsonNodeConverter());
    }

    /** @throws SerializationException without Jackson's message, which may quote what a user wrote */
    public static <T> T read(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JacksonException e) {
            throw new SerializationException("Stored JSON does not fit %s (%s at byte %d)"
                    .formatted(
                            type.getName(),
                            e.getClass().getSimpleName(),
                            e.getLocation() == null ? 0 : e.getLocation().getByteOffset()));
        }
    }

    private static final class JsonTextWriter extends ValueSerializer<JsonText> {
        @Override
        public void serialize(JsonText value, JsonGenerator json, SerializationContext context) {
            json.writeString(value.text());
        }
    }

    private static final class JsonTextReader extends ValueDeserializer<JsonText> {
        @Override
        public JsonText deserialize(JsonParser json, DeserializationContext context) {
            return new JsonText(context.readValue(json, String.class));
        }
    }
}
