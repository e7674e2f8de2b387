package dev.memoir.client.http;

import dev.memoir.client.error.MemoirException;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** The client's own JSON settings. Fields and enum values that a newer server adds do not make a reply unreadable. */
public final class Json {

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE)
            .build();

    private Json() {}

    public static JsonNode parseOrMissing(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JacksonException e) {
            return MAPPER.missingNode();
        }
    }

    public static <T> T read(JsonNode json, Class<T> type) {
        try {
            return MAPPER.treeToValue(json, type);
        } catch (JacksonException e) {
            throw new MemoirException("The server's reply is no " + type.getSimpleName(), e);
        }
    }

    public static <T> List<T> readEach(JsonNode array, Class<T> type) {
        if (!array.isArray()) {
            throw new MemoirException("The server's reply is no list of " + type.getSimpleName(), null);
        }
        return array.valueStream().map(item -> read(item, type)).toList();
    }

    static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JacksonException e) {
            throw new IllegalArgumentException("A value has no JSON form: " + e.getOriginalMessage(), e);
        }
    }
}
