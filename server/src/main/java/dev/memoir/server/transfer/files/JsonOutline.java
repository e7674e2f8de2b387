package dev.memoir.server.transfer.files;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.json.JsonMapper;

/** The names of the fields that the first items of a JSON file have, from which its source can be told. */
final class JsonOutline {
    private static final Set<String> LISTS = Set.of("results", "memories", "conversations", "entities");
    private static final Pattern DOWNLOAD = Pattern.compile("https://\\S*(claude\\.(ai|com)/|\\.zip\\b)");

    /** Of the outermost objects. */
    private final Set<String> outer = new HashSet<>();

    /** Of the objects in their lists. */
    private final Set<String> inner = new HashSet<>();

    private final Set<String> lists = new HashSet<>();
    private boolean links;

    JsonOutline(String start) {
        try (JsonParser parser = JsonMapper.shared().createParser(start)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                note(token, parser);
            }
        } catch (JacksonException cutOrBroken) {
            // The start of a long file ends anywhere, and what came before still tells its source.
        }
    }

    /** Whether the outermost objects are memories in Memoir's own form. */
    boolean hasMemories() {
        return outer.contains("content") || outer.contains("formatVersion");
    }

    Set<String> lists() {
        if (hasMemories() || outer.contains("kind") || isChat(outer) || isExportedRow(outer)) {
            return Set.of();
        }
        // A knowledge graph has both lists. The relations beside mem0's results only repeat those.
        return lists.equals(Set.of("entities")) ? Set.of("entities", "relations") : withoutEntities();
    }

    ImportFile.Format format() {
        Set<String> fields = lists().isEmpty() ? outer : inner;
        if (isExportedRow(fields)) {
            return ImportFile.Format.EXPORTED_ROWS;
        } else if (fields.contains("content") || (fields.contains("kind") && !isChat(fields))) {
            return ImportFile.Format.OTHER;
        } else if (isChat(fields)) {
            return ImportFile.Format.CHATS;
        }
        return links || outer.contains("data_files") ? ImportFile.Format.DOWNLOAD_LINKS : ImportFile.Format.OTHER;
    }

    private Set<String> withoutEntities() {
        return lists.stream().filter(name -> !name.equals("entities")).collect(Collectors.toUnmodifiableSet());
    }

    private static boolean isChat(Set<String> fields) {
        return fields.contains("chat_messages")
                || fields.contains("mapping")
                || fields.contains("current_node")
                || fields.containsAll(Set.of("title", "create_time", "update_time"));
    }

    private static boolean isExportedRow(Set<String> fields) {
        return fields.contains("formatVersion")
                || fields.containsAll(Set.of("kind", "file", "content"))
                || (!fields.contains("content")
                        && (fields.contains("entityType")
                                || fields.contains("relationType")
                                || (fields.contains("memory")
                                        && Stream.of("id", "user_id", "agent_id", "created_at")
                                                .anyMatch(fields::contains))));
    }

    private void note(JsonToken token, JsonParser parser) {
        TokenStreamContext context = parser.streamReadContext();
        if (token == JsonToken.PROPERTY_NAME && isOutermost(context)) {
            outer.add(parser.currentName());
        } else if (token == JsonToken.PROPERTY_NAME && isList(context.getParent())) {
            inner.add(parser.currentName());
        } else if (token == JsonToken.START_ARRAY && isList(context)) {
            lists.add(context.getParent().currentName());
        } else if (token == JsonToken.VALUE_STRING && !context.inRoot() && !isOutermost(context)) {
            links |= DOWNLOAD.matcher(parser.getString()).lookingAt();
        }
    }

    private static boolean isOutermost(TokenStreamContext object) {
        return object.inObject()
                && (object.getNestingDepth() == 1
                        || (object.getNestingDepth() == 2 && object.getParent().inArray()));
    }

    private static boolean isList(TokenStreamContext array) {
        return array.inArray()
                && isOutermost(array.getParent())
                && LISTS.contains(array.getParent().currentName());
    }
}
