package dev.memoir.api.memory;

import dev.memoir.api.value.JsonText;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition on memories that may combine others in any way, where the fields of a {@link MemoryFilter} must all hold.
 * Build one with the static methods.
 */
public record Condition(Operator operator, @Nullable Field field, List<String> values, List<Condition> parts) {

    public enum Operator {
        ALL,
        ANY,
        NOT,
        AMONG,
        IS_SET,
        BEFORE,
        MATCHES,
        CONTAINS,
        CONTAINS_IN_ANY_CASE
    }

    public enum Field {
        ID,
        CONTENT,
        USER,
        AGENT,
        /** For a fact, any conversation that it was said in. */
        CONVERSATION,
        TAG,
        OCCURRED,
        UPDATED,
        METADATA
    }

    public Condition {
        values = List.copyOf(values);
        parts = List.copyOf(parts);
    }

    public static Condition all(List<Condition> parts) {
        return new Condition(Operator.ALL, null, List.of(), parts);
    }

    public static Condition any(List<Condition> parts) {
        return new Condition(Operator.ANY, null, List.of(), parts);
    }

    public static Condition not(Condition part) {
        return new Condition(Operator.NOT, null, List.of(), List.of(part));
    }

    /** For the id, the user, the agent, the conversation or a tag. */
    public static Condition among(Field field, List<String> values) {
        return new Condition(Operator.AMONG, field, values, List.of());
    }

    /** For the user, the agent, the conversation or a tag. */
    public static Condition isSet(Field field) {
        return new Condition(Operator.IS_SET, field, List.of(), List.of());
    }

    /** For one of the two times. The bound is exclusive. */
    public static Condition before(Field field, Instant time) {
        return new Condition(Operator.BEFORE, field, List.of(time.toString()), List.of());
    }

    /** @param filter in the language of {@link MemoryFilter#metadata} */
    public static Condition metadataMatches(JsonText filter) {
        return new Condition(Operator.MATCHES, Field.METADATA, List.of(filter.text()), List.of());
    }

    /**
     * Holds if the field has the text somewhere in it. No index answers that, so the memories that meet the conditions
     * beside it are read.
     *
     * @param path for the metadata, the names that lead to a value
     */
    public static Condition contains(Field field, List<String> path, String text, boolean anyCase) {
        return new Condition(
                anyCase ? Operator.CONTAINS_IN_ANY_CASE : Operator.CONTAINS,
                field,
                Stream.concat(Stream.of(text), path.stream()).toList(),
                List.of());
    }

    /** Whether it, or any part of it, looks for text within a field. */
    public boolean looksForText() {
        return operator == Operator.CONTAINS
                || operator == Operator.CONTAINS_IN_ANY_CASE
                || parts.stream().anyMatch(Condition::looksForText);
    }
}
