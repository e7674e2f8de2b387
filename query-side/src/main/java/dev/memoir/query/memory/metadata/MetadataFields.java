package dev.memoir.query.memory.metadata;

import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Times;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Quantity;
import dev.memoir.query.port.store.Term;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Derives the indexed fields by which a memory's metadata is filtered. */
public final class MetadataFields {

    private static final Logger LOG = LoggerFactory.getLogger(MetadataFields.class);

    private MetadataFields() {}

    public static void add(JsonText metadata, IndexedFields.Builder fields) {
        try {
            MetadataPath.JSON
                    .readTree(metadata.text())
                    .forEachEntry((key, value) -> add(new MetadataPath(key), value, fields));
        } catch (JacksonException | ArithmeticException | NumberFormatException beyondDecimals) {
            // A number such as 1e9999999999 is JSON, but no decimal. It must not stop the projection.
            LOG.warn("A memory's metadata holds a number that is out of range, so filters will not match it");
        }
    }

    /** The terms of a field whose value is an id, whether that was written as a string or as a whole number. */
    public static Stream<Term> spellings(String field, String id) {
        Stream<JsonNode> asNumber =
                id.matches("0|-?[1-9][0-9]*") ? Stream.of(MetadataPath.JSON.readTree(id)) : Stream.empty();
        return Stream.concat(Stream.of(StringNode.valueOf(id)), asNumber).map(new MetadataPath(field)::equalTo);
    }

    private static void add(MetadataPath path, JsonNode value, IndexedFields.Builder fields) {
        fields.with(path.exists()).with(path.equalTo(value));
        if (value.isObject()) {
            value.forEachEntry((key, inner) -> add(path.child(key), inner, fields));
        } else if (value.isArray()) {
            value.forEach(item -> add(path, item, fields));
        } else if (value.isNumber()) {
            fields.with(new Quantity(path.number(), MetadataPath.finite(value.decimalValue())));
            double remainder = MetadataPath.remainderOf(value.decimalValue());
            if (remainder != 0) {
                fields.with(new Quantity(path.remainder(), remainder));
            }
        } else if (value.isString()) {
            Times.read(value.stringValue())
                    .ifPresent(time -> fields.with(new Quantity(path.time(), (double) Micros.of(time))));
        }
    }
}
