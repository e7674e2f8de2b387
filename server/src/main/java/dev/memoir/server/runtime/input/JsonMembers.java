package dev.memoir.server.runtime.input;

import dev.memoir.api.value.JsonText;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** Takes a JSON object apart, leaving each value as it was sent. */
public final class JsonMembers {

    private JsonMembers() {}

    /** The first members of an object, in order. */
    public static Map<String, JsonText> of(JsonText object, int most) {
        Map<String, JsonText> members = new LinkedHashMap<>();
        try (JsonParser parser = StrictJson.FACTORY.createParser(ObjectReadContext.empty(), object.text())) {
            parser.nextToken();
            while (members.size() < most && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, JsonCopy.of(parser, "value", Integer.MAX_VALUE));
            }
        }
        return members;
    }
}
