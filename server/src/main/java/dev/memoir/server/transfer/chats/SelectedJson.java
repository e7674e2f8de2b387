package dev.memoir.server.transfer.chats;

import dev.memoir.api.value.Limits;
import dev.memoir.server.transfer.files.FileRows;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads some fields of one JSON value into a tree of bounded size, and passes over the rest without holding it. */
final class SelectedJson {
    static final int MAX_CHARACTERS = 32 * Limits.KB * Limits.KB;

    /** What a value costs beside its text, so that very many short messages are bounded too. */
    private static final int CHARACTERS_PER_VALUE = 64;

    /** Room for an id or a title after the limit is reached, so that the value can still be named. */
    private static final int SHORT_TEXT = Limits.NAME_CHARACTERS;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** The fields to keep of an object, or of each object in an array. */
    record Fields(Map<String, Fields> byName) {
        /** @param paths such as {@code a.*.b}, where the star stands for any name */
        static Fields of(List<String> paths) {
            Fields root = new Fields(new HashMap<>());
            for (String path : paths) {
                Fields fields = root;
                for (String name : path.split("\\.", -1)) {
                    fields = fields.byName.computeIfAbsent(name, unused -> new Fields(new HashMap<>()));
                }
            }
            return root;
        }

        @Nullable
        Fields get(String name) {
            return byName.getOrDefault(name, byName.get("*"));
        }
    }

    private final JsonParser parser;
    private final LongConsumer overhead;
    private long room = MAX_CHARACTERS;

    SelectedJson(JsonParser parser, LongConsumer overhead) {
        this.overhead = overhead;
        this.parser = parser;
    }

    /** Whether something that was asked for is missing from the tree. */
    boolean tooLarge() {
        return room < 0;
    }

    /** Reads the value that starts at the current token. */
    JsonNode read(Fields fields) {
        room -= CHARACTERS_PER_VALUE;
        overhead.accept(CHARACTERS_PER_VALUE);
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(fields);
            case START_ARRAY -> array(fields);
            case VALUE_STRING -> NODES.stringNode(string());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private JsonNode object(Fields fields) {
        boolean outermost = room == MAX_CHARACTERS - CHARACTERS_PER_VALUE;
        ObjectNode object = NODES.objectNode();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            parser.nextToken();
            Fields wanted = fields.get(name);
            if (wanted == null || (tooLarge() && !outermost)) {
                parser.skipChildren();
            } else {
                room -= name.length();
                object.set(name, read(wanted));
            }
        }
        return object;
    }

    private JsonNode array(Fields fields) {
        ArrayNode array = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (tooLarge()) {
                parser.skipChildren();
            } else {
                array.add(read(fields));
            }
        }
        return array;
    }

    private String string() {
        StringBuilder kept = new StringBuilder();
        long most = Math.min(FileRows.MAX_CHARACTERS, Math.max(room, SHORT_TEXT));
        long length = parser.readString(new Writer() {
            @Override
            public void write(char[] text, int offset, int count) {
                kept.append(text, offset, (int) Math.min(count, most - kept.length()));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
        room = length > most ? -1 : room - length;
        return kept.toString();
    }
}
