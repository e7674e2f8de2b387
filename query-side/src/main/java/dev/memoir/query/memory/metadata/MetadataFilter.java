package dev.memoir.query.memory.metadata;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Times;
import dev.memoir.query.port.store.Clause;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Reads the filter language. What it does not understand it refuses, so a typing error never widens an answer. */
public final class MetadataFilter {

    private static final int MAX_CONDITIONS = 256;
    private static final int MAX_VALUES = 1000;

    /** Qdrant reads messages of 100 levels at most, and a level here may take four. */
    private static final int MAX_LEVELS = 16;

    private int conditions;
    private int level;

    private MetadataFilter() {}

    public static Clause read(JsonText filter) {
        try {
            return new MetadataFilter().allOf(MetadataPath.JSON.readTree(filter.text()));
        } catch (JacksonException | ArithmeticException | NumberFormatException e) {
            throw refusal("holds a number that is out of range, or is not JSON");
        }
    }

    private Clause allOf(JsonNode filter) {
        if (!filter.isObject()) {
            throw refusal("conditions must be JSON objects");
        }
        return new Clause.All(filter.propertyStream()
                .map(field -> part(field.getKey(), field.getValue()))
                .toList());
    }

    private Clause part(String name, JsonNode value) {
        count();
        return switch (name) {
            case "$and" -> inside(() -> new Clause.All(alternatives(name, value)));
            case "$or" -> inside(() -> new Clause.Any(alternatives(name, value)));
            case "$not" -> inside(() -> Clause.not(allOf(value)));
            default -> {
                if (name.startsWith("$")) {
                    throw refusal(
                            "has the unknown operator " + name + "; conditions are combined with $and, $or and $not");
                }
                yield condition(new MetadataPath(name), value);
            }
        };
    }

    private List<Clause> alternatives(String operator, JsonNode value) {
        if (!value.isArray() || value.isEmpty()) {
            throw refusal(operator + " takes a list of one or more conditions");
        }
        return value.valueStream().map(this::allOf).toList();
    }

    private Clause condition(MetadataPath path, JsonNode value) {
        if (!value.isObject() || value.propertyNames().stream().noneMatch(name -> name.startsWith("$"))) {
            return Clause.has(path.equalTo(value));
        }
        return new Clause.All(value.propertyStream()
                .map(field -> operator(path, field.getKey(), field.getValue()))
                .toList());
    }

    private Clause operator(MetadataPath path, String operator, JsonNode operand) {
        return switch (operator) {
            case "$eq" -> Clause.has(path.equalTo(operand));
            case "$ne" -> Clause.not(Clause.has(path.equalTo(operand)));
            case "$in" -> among(path, operator, operand);
            case "$nin" -> Clause.not(among(path, operator, operand));
            case "$gt", "$gte", "$lt", "$lte" -> compare(path, operator, operand);
            case "$exists" -> exists(path, operand);
            case "$not" -> {
                count();
                yield inside(() -> Clause.not(condition(path, operand)));
            }
            default ->
                throw refusal("has the unknown operator " + operator
                        + "; the operators are $eq $ne $gt $gte $lt $lte $in $nin $exists");
        };
    }

    private static Clause among(MetadataPath path, String operator, JsonNode values) {
        if (!values.isArray() || values.size() > MAX_VALUES) {
            throw refusal(operator + " takes a list of at most " + MAX_VALUES + " values");
        }
        return Clause.hasAny(values.valueStream().map(path::equalTo));
    }

    private static Clause compare(MetadataPath path, String operator, JsonNode bound) {
        RangeOperator comparison = new RangeOperator(operator.startsWith("$g"), operator.endsWith("e"));
        if (bound.isNumber()) {
            return comparison.with(path, bound.decimalValue());
        }
        Optional<Instant> time = bound.isString() ? Times.read(bound.stringValue()) : Optional.empty();
        return comparison.with(path, time.orElseThrow(() -> refusal(operator + " takes a number or an ISO 8601 time")));
    }

    private static Clause exists(MetadataPath path, JsonNode wanted) {
        if (!wanted.isBoolean()) {
            throw refusal("$exists takes true or false");
        }
        return wanted.booleanValue() ? Clause.has(path.exists()) : Clause.not(Clause.has(path.exists()));
    }

    private Clause inside(Supplier<Clause> operator) {
        if (++level > MAX_LEVELS) {
            throw refusal("has more than " + MAX_LEVELS + " levels of $and, $or and $not");
        }
        Clause clause = operator.get();
        level--;
        return clause;
    }

    private void count() {
        if (++conditions > MAX_CONDITIONS) {
            throw refusal("has more than " + MAX_CONDITIONS + " conditions");
        }
    }

    private static Refusal refusal(String reason) {
        return new Refusal.Invalid("metadata", "metadata " + reason);
    }
}
