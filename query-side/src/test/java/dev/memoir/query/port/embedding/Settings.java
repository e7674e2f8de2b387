package dev.memoir.query.port.embedding;

import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Settings for tests, by name. */
public final class Settings {

    private Settings() {}

    /** Given as name, value, name, value. */
    public static EmbeddingSettings of(Object... pairs) {
        Map<Object, Object> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put(pairs[i], pairs[i + 1]);
        }
        return JsonMapper.shared().convertValue(values, EmbeddingSettings.class);
    }
}
