package dev.memoir.server.adapter.mem0;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.JsonCopy;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Keeps mem0's {@code app_id}, for which Memoir has no field, in a memory's metadata. */
final class AppId {

    static final String KEY = "app_id";

    private AppId() {}

    static @Nullable String in(JsonText metadata) {
        return metadata.text().contains(KEY)
                ? JsonMapper.shared().readTree(metadata.text()).path(KEY).stringValue(null)
                : null;
    }

    static JsonText add(@Nullable String appId, JsonText metadata) {
        Check.metadata(metadata);
        if (appId == null) {
            return metadata;
        }
        Map<String, JsonText> members = JsonCopy.members(metadata, Integer.MAX_VALUE);
        JsonText value = new JsonText(JsonMapper.shared().writeValueAsString(appId));
        JsonText own = members.put(KEY, value);
        if (own != null && !appId.equals(in(metadata))) {
            throw new Refusal.Invalid(
                    "metadata", "metadata.app_id holds the memory's app_id, so it may not have another value");
        }
        return JsonCopy.object(members);
    }

    static JsonText remove(JsonText metadata) {
        if (in(metadata) == null) {
            return metadata;
        }
        Map<String, JsonText> members = JsonCopy.members(metadata, Integer.MAX_VALUE);
        members.remove(KEY);
        return JsonCopy.object(members);
    }
}
