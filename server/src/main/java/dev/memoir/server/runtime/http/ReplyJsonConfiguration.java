package dev.memoir.server.runtime.http;

import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Times;
import java.time.Instant;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** How values look in a reply: enums in lower case, times in UTC to the microsecond, and a user's JSON untouched. */
@Configuration(proxyBeanMethods = false)
class ReplyJsonConfiguration {

    @Bean
    JacksonModule replyFormatsModule() {
        return new SimpleModule("memoir-replies")
                .addSerializer(JsonText.class, writing((json, out) -> out.writeRawValue(json.text())))
                .addSerializer(Instant.class, writing((time, out) -> out.writeString(Times.write(time))))
                .addSerializer(Enum.class, writing((constant, out) -> out.writeString(lower(constant))))
                .addKeySerializer(Enum.class, writing((constant, out) -> out.writeName(lower(constant))));
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static <T> ValueSerializer<T> writing(BiConsumer<T, JsonGenerator> how) {
        return new ValueSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializationContext context) {
                how.accept(value, out);
            }
        };
    }
}
