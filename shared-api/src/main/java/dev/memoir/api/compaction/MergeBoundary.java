package dev.memoir.api.compaction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields in which two memories must agree to be merged, so that filters find the same facts afterwards. */
public enum MergeBoundary {
    AGENT,
    USER,
    TYPE,
    CONVERSATION,
    /** "I like tea" is a different fact when someone else says it. */
    SPEAKER,
    /** Even a field that only one memory has counts: it may name a user, or a filter may test for its absence. */
    METADATA,
    EXPIRY,
    /** Episodes at different times are different events. */
    OCCASION;

    /** The memory's value for each boundary. Two memories may be merged only if these lists are equal. */
    public static List<String> valuesOf(MemoryView memory) {
        return Arrays.stream(values())
                .map(boundary ->
                        requireNonNullElse(boundary.valueIn(memory), "").toString())
                .toList();
    }

    private @Nullable Object valueIn(MemoryView memory) {
        return switch (this) {
            case AGENT -> memory.agentId();
            case USER -> memory.userId();
            case TYPE -> memory.type();
            case CONVERSATION -> memory.conversationId();
            case SPEAKER -> memory.speaker();
            case METADATA -> sortedFields(memory.metadata().text());
            case EXPIRY -> memory.expiresAt();
            case OCCASION -> memory.type() == MemoryType.EPISODIC ? memory.occurredAt() : null;
        };
    }

    /** The text of each field of a JSON object, since their order means nothing. */
    private static List<String> sortedFields(String object) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        int depth = 0;
        for (int i = 1, start = 1; i < object.length(); i++) {
            char c = object.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (quoted || c == '"') {
                quoted ^= c == '"';
            } else if (depth == 0 && (c == ',' || c == '}')) {
                fields.add(object.substring(start, i).strip());
                start = i + 1;
            } else if (c == '{' || c == '[') {
                depth++;
            } else if (c == '}' || c == ']') {
                depth--;
            }
        }
        Collections.sort(fields);
        return fields;
    }
}
