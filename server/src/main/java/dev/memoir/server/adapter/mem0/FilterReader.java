package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads one request's filters in mem0's language. What it does not understand it refuses, so no mistake widens a delete. */
final class FilterReader {

    private static final int MAX_COMPARISONS = 256;
    private static final int MAX_VALUES = 1000;
    private static final int MAX_LEVELS = 8;

    /** Each reads memories. */
    private static final int MAX_TEXT_SEARCHES = 4;

    /** The single quotes are those of a {@link PythonLiteral}. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final List<Condition> conditions = new ArrayList<>();
    private boolean scoped;
    private boolean onlyOwners = true;
    private int comparisons;
    private int values;
    private int textSearches;

    FilterReader ids(EntityIds ids) {
        ids.given().forEach((type, id) -> {
            conditions.add(type.matching(id));
            scoped = true;
        });
        return this;
    }

    FilterReader filters(@Nullable String json) {
        JsonNode filters = parse(json == null ? "{}" : json);
        if (!filters.isObject() || !filters.isEmpty()) {
            conditions.add(allOf(filters, 1));
        }
        return this;
    }

    /** A field that a request has beside its filters. */
    FilterReader field(String name, @Nullable JsonText value) {
        JsonNode wanted = parse(value == null ? "{}" : value.text());
        if (!wanted.isContainer() || !wanted.isEmpty()) {
            conditions.add(onField(List.of(name), wanted));
        }
        return this;
    }

    /** Whether some condition names a user, an agent, an app, a run or a memory. */
    boolean isScoped() {
        return scoped;
    }

    /** Whether every condition is on a user, an agent, an app or a run. */
    boolean namesOnlyOwners() {
        return onlyOwners;
    }

    Condition condition() {
        return Condition.all(conditions);
    }

    private Condition allOf(JsonNode filter, int level) {
        if (!filter.isObject() || filter.isEmpty()) {
            throw refusal("must be made of JSON objects that each hold a condition");
        }
        if (level > MAX_LEVELS) {
            throw refusal("has more than " + MAX_LEVELS + " levels of AND, OR and NOT");
        }
        return Condition.all(filter.propertyStream()
                .map(member -> switch (member.getKey()) {
                    case "AND" -> Condition.all(partsOf(member.getValue(), level));
                    case "OR" -> Condition.any(partsOf(member.getValue(), level));
                    case "NOT" -> Condition.not(Condition.any(partsOf(member.getValue(), level)));
                    default -> onField(pathOf(member.getKey()), member.getValue());
                })
                .toList());
    }

    private List<Condition> partsOf(JsonNode parts, int level) {
        if (parts.isEmpty()) {
            throw refusal("needs one or more conditions in each AND, OR and NOT");
        }
        return (parts.isArray() ? parts.valueStream() : Stream.of(parts))
                .map(part -> allOf(part, level + 1))
                .toList();
    }

    private Condition onField(List<String> path, JsonNode value) {
        if (!value.isObject() || value.isEmpty()) {
            return compare(path, "eq", value);
        }
        boolean inMetadata = path.get(0).equals("metadata");
        List<Condition> parts = new ArrayList<>();
        value.forEachEntry((name, operand) -> {
            if (FieldComparison.OPERATORS.contains(name) && !(inMetadata && path.size() == 1)) {
                parts.add(compare(path, name, operand));
            } else if (inMetadata && !name.startsWith("$")) {
                Condition inner =
                        onField(Stream.concat(path.stream(), Stream.of(name)).toList(), operand);
                // Nested objects are flattened, since the stores limit how deep a filter may be.
                parts.addAll(inner.operator() == Condition.Operator.ALL ? inner.parts() : List.of(inner));
            } else {
                throw refusal("has the unknown operator '" + name + "'. The operators are "
                        + String.join(", ", FieldComparison.OPERATORS));
            }
        });
        return Condition.all(parts);
    }

    private Condition compare(List<String> path, String operator, JsonNode operand) {
        Condition condition = new FieldComparison(path, operator, operand).condition();
        boolean owner = EntityType.withField(path.get(0)).isPresent();
        scoped |= owner || List.of("memory_ids", "id").contains(path.get(0));
        onlyOwners &= owner;
        values += operand.size();
        textSearches += condition.looksForText() ? 1 : 0;
        if (++comparisons > MAX_COMPARISONS || values > MAX_VALUES || textSearches > MAX_TEXT_SEARCHES) {
            throw refusal("may have %d comparisons, %d values in lists, and %d searches for text"
                    .formatted(MAX_COMPARISONS, MAX_VALUES, MAX_TEXT_SEARCHES));
        }
        return condition;
    }

    private static List<String> pathOf(String name) {
        return name.startsWith("metadata.") ? List.of(name.split("\\.", -1)) : List.of(name);
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JacksonException e) {
            throw refusal("must be a JSON object");
        }
    }

    private static Refusal refusal(String reason) {
        return new Refusal.Invalid("filters", "filters " + reason);
    }
}
