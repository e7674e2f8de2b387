package dev.memoir.server.transfer;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.JsonCopy;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The members of a JSON object, each as it was written, so that changing one leaves the others' numbers exact. */
record JsonMembers(Map<String, JsonText> members) {
    private static final int MAX_MEMBERS = 10_000;

    static JsonMembers of(JsonText object) {
        Map<String, JsonText> members = JsonCopy.members(object, MAX_MEMBERS + 1);
        if (members.size() > MAX_MEMBERS) {
            throw new Refusal.Invalid(null, "It has more than " + MAX_MEMBERS + " fields");
        }
        return new JsonMembers(members);
    }

    /** JSON's null if there is no such member. */
    JsonText raw(String name) {
        return members.getOrDefault(name, JsonText.NULL);
    }

    JsonNode get(String name) {
        return JsonMapper.shared().readTree(raw(name).text());
    }

    JsonMembers with(String name, String value) {
        Map<String, JsonText> changed = new LinkedHashMap<>(members);
        changed.put(name, new JsonText(JsonMapper.shared().writeValueAsString(value)));
        return new JsonMembers(changed);
    }

    JsonText text() {
        return JsonCopy.object(members);
    }
}
