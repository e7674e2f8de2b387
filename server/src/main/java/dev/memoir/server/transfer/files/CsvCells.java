package dev.memoir.server.transfer.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.server.runtime.input.JsonCopy;
import dev.memoir.server.runtime.input.StrictJson;
import java.io.StringReader;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** Converts a CSV row to a memory's JSON. A cell of the wrong type stays text, and the JSON binder refuses it. */
final class CsvCells {
    /** Tables often have columns with these names that mean something else, so they go into the metadata. */
    private static final Set<String> NOT_FIELDS =
            Set.of("origin", "role", "key", "supersededBy", "provenance", "utcOffset", "editedAt");

    private static final Map<String, RecordComponent> FIELDS = Arrays.stream(MemoryView.class.getRecordComponents())
            .filter(field -> !NOT_FIELDS.contains(field.getName()))
            .collect(Collectors.toUnmodifiableMap(field -> normalized(field.getName()), field -> field));
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,18}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d\\d?)?");
    private static final Pattern BETWEEN_ITEMS = Pattern.compile("[,;|]");
    private static final Set<String> YES = Set.of("true", "yes", "1");
    private static final Set<String> NO = Set.of("false", "no", "0");

    private record Strings(@Nullable List<String> tags) {}

    private record Metadata(@Nullable JsonText metadata) {}

    private CsvCells() {}

    /** {@code Agent ID} and {@code agent_id} both name {@code agentId}. */
    static Optional<String> fieldOf(String column) {
        return Optional.ofNullable(FIELDS.get(normalized(column))).map(RecordComponent::getName);
    }

    static String json(List<String> columns, List<String> cells) {
        ObjectNode memory = JsonNodeFactory.instance.objectNode();
        ObjectNode metadata = memory.putObject("metadata");
        for (int i = 0; i < Math.min(columns.size(), cells.size()); i++) {
            String cell = cells.get(i);
            if (cell.isBlank()) {
                continue;
            }
            RecordComponent field = FIELDS.get(normalized(columns.get(i)));
            if (field == null) {
                metadata.put(columns.get(i).isBlank() ? "column " + (i + 1) : columns.get(i), cell);
            } else if (field.getName().equals("metadata")) {
                members(cell).forEach((name, value) -> metadata.putRawValue(name, new RawValue(value.text())));
            } else {
                put(memory, field, field.getName().equals("content") ? cell : trimmed(cell));
            }
        }
        return JsonMapper.shared().writeValueAsString(memory);
    }

    private static void put(ObjectNode memory, RecordComponent component, String cell) {
        String field = component.getName();
        Class<?> type = component.getType();
        String lower = cell.toLowerCase(Locale.ROOT);
        if (type == List.class) {
            items(field, cell).forEach(memory.putArray(field)::add);
        } else if (type == boolean.class && (YES.contains(lower) || NO.contains(lower))) {
            memory.put(field, YES.contains(lower));
        } else if ((type == double.class || type == long.class)
                && NUMBER.matcher(cell).matches()) {
            memory.put(field, new BigDecimal(cell.replace(',', '.')));
        } else {
            memory.put(field, cell);
        }
    }

    private static List<String> items(String field, String cell) {
        if (cell.startsWith("[")) {
            return requireNonNull(
                    parse(field, "tags", cell, Strings.class, "a JSON array of strings, or a list with commas")
                            .tags());
        }
        return BETWEEN_ITEMS
                .splitAsStream(cell)
                .map(CsvCells::trimmed)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static Map<String, JsonText> members(String cell) {
        JsonText metadata = requireNonNullElse(
                parse("metadata", "metadata", cell, Metadata.class, "a JSON object")
                        .metadata(),
                JsonText.EMPTY_OBJECT);
        Check.metadata(metadata);
        return JsonCopy.members(metadata, Integer.MAX_VALUE);
    }

    private static <T> T parse(String field, String member, String cell, Class<T> type, String expected) {
        try {
            return StrictJson.read(new StringReader("{\"" + member + "\":" + cell + "}"), type);
        } catch (Refusal.Invalid broken) {
            throw new Refusal.Invalid(field, field + " must be " + expected);
        }
    }

    /** Spreadsheets pad with no-break spaces too. */
    private static String trimmed(String cell) {
        return cell.replaceAll("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$", "");
    }

    private static String normalized(String name) {
        return name.replaceAll("[\\s\\h_\\-\\uFEFF]", "").toLowerCase(Locale.ROOT);
    }
}
