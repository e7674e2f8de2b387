package dev.memoir.query.audit;

import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Times;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Writes an audit item's data as the API's JSON. It becomes text here so that it can be sent between nodes. */
final class AuditDataJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new SimpleModule()
                    .addSerializer(JsonText.class, new Verbatim())
                    .addSerializer(Enum.class, new Verbatim())
                    .addSerializer(Instant.class, new Verbatim()))
            .build();

    private AuditDataJson() {}

    static JsonText of(Map<String, ?> data) {
        return new JsonText(JSON.writeValueAsString(data));
    }

    private static final class Verbatim extends ValueSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            if (value instanceof Instant time) {
                out.writeString(Times.write(time));
            } else if (value instanceof Enum<?> constant) {
                // Jackson's own switch for this follows the host's locale.
                out.writeString(constant.name().toLowerCase(Locale.ROOT));
            } else {
                out.writeRawValue(((JsonText) value).text());
            }
        }
    }
}
