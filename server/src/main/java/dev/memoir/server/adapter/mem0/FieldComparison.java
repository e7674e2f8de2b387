package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One comparison in mem0's filters, such as {@code "user_id": {"in": ["ada", "bo"]}}.
 *
 * @param path the field's name, and for metadata the names that lead to the value
 */
record FieldComparison(List<String> path, String operator, JsonNode operand) {

    static final List<String> OPERATORS =
            List.of("eq", "ne", "in", "nin", "gt", "gte", "lt", "lte", "contains", "icontains");

    private static final Set<String> RANGES = Set.of("gt", "gte", "lt", "lte");

    Condition condition() {
        if (operator.equals("ne") || operator.equals("nin")) {
            return Condition.not(new FieldComparison(path, operator.equals("ne") ? "eq" : "in", operand).condition());
        }
        Optional<EntityType> entity = EntityType.withField(path.get(0));
        if (entity.isPresent()) {
            return looksForText()
                    ? entity.get().containing(text(operand), anyCase())
                    : exact(entity.get()::among, entity.get().isSet());
        }
        return switch (path.get(0)) {
            case "metadata" -> onMetadata(path.subList(1, path.size()));
            case "created_at", "timestamp" -> onTime(Condition.Field.OCCURRED);
            case "updated_at" -> onTime(Condition.Field.UPDATED);
            case "memory_ids", "id" -> exact(ids -> Condition.among(Condition.Field.ID, ids), Condition.all(List.of()));
            case "categories" ->
                looksForText()
                        ? Condition.contains(Condition.Field.TAG, List.of(), text(operand), anyCase())
                        : exact(
                                tags -> Condition.among(Condition.Field.TAG, tags),
                                Condition.isSet(Condition.Field.TAG));
            case "keywords", "memory" -> {
                require(looksForText() || operator.equals("eq"));
                yield Condition.contains(Condition.Field.CONTENT, List.of(), text(operand), anyCase());
            }
            default ->
                throw refusal(
                        "is not a field. The fields are user_id, agent_id, app_id, run_id, memory_ids, created_at,"
                                + " updated_at, timestamp, categories, keywords and metadata, and AND, OR and NOT combine them");
        };
    }

    private Condition exact(Function<List<String>, Condition> among, Condition isSet) {
        require(operator.equals("eq") || operator.equals("in"));
        if (isWildcard()) {
            return isSet;
        }
        if (operand.isNull() && operator.equals("eq")) {
            return Condition.not(isSet);
        }
        List<String> values = (operand.isArray() ? operand.valueStream() : Stream.of(operand))
                .map(this::text)
                .toList();
        Check.names(path.get(0), values, Limits.IDS);
        return among.apply(values);
    }

    private Condition onTime(Condition.Field field) {
        require(operator.equals("eq") || RANGES.contains(operator));
        return isWildcard()
                ? Condition.all(List.of())
                : Mem0Time.parse(path.get(0), text(operand)).compared(field, operator);
    }

    private Condition onMetadata(List<String> inside) {
        if (inside.isEmpty()) {
            throw refusal("takes an object of the values to compare");
        }
        if (looksForText()) {
            return operand.isString()
                    ? Condition.contains(Condition.Field.METADATA, inside, operand.stringValue(), anyCase())
                    : MetadataConditions.of(inside, "eq", operand);
        }
        return isWildcard() ? MetadataConditions.exists(inside) : MetadataConditions.of(inside, operator, operand);
    }

    boolean looksForText() {
        return operator.endsWith("contains");
    }

    private boolean anyCase() {
        return !operator.equals("contains");
    }

    private boolean isWildcard() {
        return operator.equals("eq") && "*".equals(operand.stringValue(null));
    }

    private String text(JsonNode value) {
        if (!value.isString() && !value.isNumber()) {
            throw refusal("is compared with a string");
        }
        return value.asString();
    }

    private void require(boolean served) {
        if (!served) {
            throw refusal("cannot be compared by " + operator);
        }
    }

    private Refusal refusal(String reason) {
        return new Refusal.Invalid("filters", "filters: '" + String.join(".", path) + "' " + reason);
    }
}
