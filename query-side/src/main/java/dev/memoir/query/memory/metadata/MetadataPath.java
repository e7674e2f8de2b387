package dev.memoir.query.memory.metadata;

import dev.memoir.query.port.store.Term;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.StringNode;

/** A path in metadata, such as {@code address.city}. Indexing and filtering both get their terms from it. */
record MetadataPath(String path) {

    /** Reads numbers exactly. */
    static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** Beyond this, doubles skip whole numbers. */
    static final double EXACT_IN_DOUBLES = 0x1p53;

    MetadataPath child(String key) {
        return new MetadataPath(path + "." + key);
    }

    Term exists() {
        return Term.of("metadata", path);
    }

    Term equalTo(JsonNode value) {
        return Term.of("metadata", path, canonical(value));
    }

    Term number() {
        return Term.of("metadata number", path);
    }

    Term remainder() {
        return Term.of("metadata remainder", path);
    }

    Term time() {
        return Term.of("metadata time", path);
    }

    /** The part of a large number that a double loses. Comparing it too keeps about 30 digits in order. */
    static double remainderOf(BigDecimal number) {
        double rounded = number.doubleValue();
        if (Math.abs(rounded) < EXACT_IN_DOUBLES || Math.abs(rounded) >= Double.MAX_VALUE) {
            return 0;
        }
        return number.subtract(new BigDecimal(rounded)).doubleValue();
    }

    /** The nearest double that every store can hold. */
    static double finite(BigDecimal number) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, number.doubleValue()));
    }

    /** One text for all spellings of a value: 1 and 1.0 are equal, and the order of keys does not matter. */
    private static String canonical(JsonNode value) {
        if (value.isNumber()) {
            return value.decimalValue().stripTrailingZeros().toString();
        }
        if (value.isArray()) {
            return value.valueStream().map(MetadataPath::canonical).collect(Collectors.joining(",", "[", "]"));
        }
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> StringNode.valueOf(field.getKey()) + ":" + canonical(field.getValue()))
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return value.toString();
    }
}
