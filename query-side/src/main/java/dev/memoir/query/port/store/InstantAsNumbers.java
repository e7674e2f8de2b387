package dev.memoir.query.port.store;

import java.time.Instant;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** Writes a time as {@code [seconds, nanoseconds]}. Parsing text would be most of the cost of reading a row. */
final class InstantAsNumbers {

    private InstantAsNumbers() {}

    static JacksonModule module() {
        return new SimpleModule("instant-as-numbers")
                .addSerializer(Instant.class, new Writer())
                .addDeserializer(Instant.class, new Reader());
    }

    private static final class Writer extends ValueSerializer<Instant> {
        @Override
        public void serialize(Instant time, JsonGenerator out, SerializationContext context) {
            out.writeStartArray()
                    .writeNumber(time.getEpochSecond())
                    .writeNumber(time.getNano())
                    .writeEndArray();
        }
    }

    private static final class Reader extends ValueDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser in, DeserializationContext context) {
            Instant time = Instant.ofEpochSecond(in.nextLongValue(0), in.nextLongValue(0));
            in.nextToken();
            return time;
        }
    }
}
