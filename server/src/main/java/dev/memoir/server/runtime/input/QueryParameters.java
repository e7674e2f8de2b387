package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Times;
import dev.memoir.api.value.WrittenTime;
import java.io.StringReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Parses a query string. The servlet API is not used, since it also takes parameters from a form-encoded body. */
final class QueryParameters {

    /** Still percent-encoded. */
    private final Map<String, List<String>> values = new LinkedHashMap<>();

    QueryParameters(@Nullable String query) {
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            values.computeIfAbsent(PercentCoding.decode("query", parts[0]), name -> new ArrayList<>())
                    .add(parts.length == 2 ? parts[1] : "");
        }
    }

    void refuseAllBut(Collection<String> known) {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw NameMatcher.unknown("query parameter", "", name, known);
            }
        }
    }

    Object bind(RecordShape shape) {
        Map<String, Object> bound = new HashMap<>();
        shape.fields().forEach((name, field) -> {
            List<String> given = values.get(name);
            if (given != null) {
                bound.put(name, read(name, field, given));
            }
        });
        return shape.instantiate(bound);
    }

    private static Object read(String name, RecordShape.Field field, List<String> given) {
        List<String> texts =
                given.stream().map(value -> PercentCoding.decode(name, value)).toList();
        if (field.type() == List.class) {
            return texts.stream()
                    .flatMap(text -> Arrays.stream(text.split(",", -1)))
                    .map(item -> convert(name, field.item(), item.strip()))
                    .toList();
        }
        if (texts.size() > 1) {
            throw new Refusal.Invalid(name, name + " is given more than once");
        }
        return convert(name, field, texts.get(0));
    }

    private static Object convert(String name, RecordShape.Field field, String text) {
        Class<?> type = field.type();
        if (type == String.class) {
            return text;
        } else if (type == TextOrNumber.class) {
            return new TextOrNumber(text);
        } else if (type == Instant.class) {
            return Times.parse(name, text);
        } else if (type == WrittenTime.class) {
            return Times.parseAsWritten(name, text);
        } else if (type.isEnum()) {
            return NameMatcher.constant(name, type, text);
        } else if (type == Boolean.class) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw new Refusal.Invalid(name, name + " must be true or false");
            }
            return Boolean.valueOf(text);
        } else if (type == Integer.class) {
            try {
                return Integer.valueOf(text);
            } catch (NumberFormatException e) {
                throw new Refusal.Invalid(name, name + " must be a whole number within its limit");
            }
        }
        return StrictJson.read(new StringReader(text), name, field);
    }
}
