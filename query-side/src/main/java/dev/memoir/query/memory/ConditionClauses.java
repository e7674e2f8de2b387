package dev.memoir.query.memory;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.metadata.MetadataFilter;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Translates a {@link Condition} into a clause.
 *
 * @param ofAgent selects the memories of the agent with an id
 */
record ConditionClauses(Caller caller, Views views, Function<String, Clause> ofAgent) {

    /** @param within what a memory must also meet, which limits the reading that a search for text takes */
    Clause of(Condition condition, Clause within) {
        List<String> values = condition.values();
        return switch (condition.operator()) {
            case ALL -> allOf(condition.parts(), within);
            case ANY ->
                new Clause.Any(
                        condition.parts().stream().map(part -> of(part, within)).toList());
            case NOT -> Clause.not(allOf(condition.parts(), within));
            case AMONG -> among(requireNonNull(condition.field()), values);
            case IS_SET -> Clause.has(termIfSet(requireNonNull(condition.field())));
            case BEFORE ->
                Clause.atMost(
                        condition.field() == Condition.Field.UPDATED ? Measure.FROM : Measure.OCCURRED,
                        Micros.of(Instant.parse(values.get(0))) - 1);
            case MATCHES -> MetadataFilter.read(new JsonText(values.get(0)));
            case CONTAINS, CONTAINS_IN_ANY_CASE -> new ContainedText(condition).select(within, views);
        };
    }

    private Clause allOf(List<Condition> parts, Clause within) {
        List<Clause> clauses = new ArrayList<>();
        for (Condition part : parts.stream()
                .sorted(Comparator.comparing(Condition::looksForText))
                .toList()) {
            clauses.add(of(part, Clause.all(new Clause.All(List.copyOf(clauses)), within)));
        }
        return new Clause.All(clauses);
    }

    private Clause among(Condition.Field field, List<String> values) {
        return switch (field) {
            case ID -> Clause.hasAny(values.stream().map(MemoryTerms::id));
            case TAG -> Clause.hasAny(values.stream().map(MemoryTerms::tag));
            case USER -> Clause.hasAny(values.stream().map(id -> Owner.user(requireNonNull(caller.userMeant(id)))));
            case AGENT ->
                values.size() == 1
                        ? agentMeant(values.get(0))
                        : new Clause.Any(values.stream().map(this::agentMeant).toList());
            case CONVERSATION ->
                Clause.hasAny(values.stream()
                        .flatMap(id -> Stream.concat(
                                MemoryTerms.exactFieldsOf(MemoryFilter.NONE.withConversationId(id)),
                                Stream.of(MemoryTerms.saidIn(id)))));
            default -> throw new IllegalArgumentException(field + " has no exact values");
        };
    }

    private Clause agentMeant(String id) {
        return ofAgent.apply(requireNonNull(caller.agentMeant(id)));
    }

    private static Term termIfSet(Condition.Field field) {
        return switch (field) {
            case USER -> MemoryTerms.HAS_USER;
            case AGENT -> MemoryTerms.HAS_AGENT;
            case CONVERSATION -> MemoryTerms.HAS_CONVERSATION;
            case TAG -> MemoryTerms.HAS_TAG;
            default -> throw new IllegalArgumentException(field + " is always set");
        };
    }
}
