package dev.memoir.query.memory;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Answers {@link Condition#contains} by reading memories, since the stores index whole values only. */
record ContainedText(Condition condition) {

    private static final int MOST_READ = 10_000;
    private static final long MOST_BYTES = 32L * Limits.KB * Limits.KB;

    /** Selects, by their ids, those of some memories that have the text. */
    Clause select(Clause within, Views views) {
        if (views.count(within) > MOST_READ || views.store().sum(within, Measure.BYTES) > MOST_BYTES) {
            throw new Refusal.Invalid(
                    "filters",
                    "contains reads each memory that the other conditions leave, and at most " + MOST_READ
                            + " memories or 32 MB. Narrow the filter, or search for the words");
        }
        String wanted = comparable(condition.values().get(0));
        List<Term> ids = new ArrayList<>();
        views.store().visit(within, Order.NEWEST_FIRST, 0, MOST_READ, row -> {
            ReplyMeter.current().scan(row.body().length());
            MemoryView memory = Views.read(row, MemoryRow.class).memory();
            if (textsOf(memory).anyMatch(text -> comparable(text).contains(wanted))) {
                ids.add(MemoryTerms.id(memory.id()));
            }
        });
        return Clause.hasAny(ids.stream());
    }

    private Stream<String> textsOf(MemoryView memory) {
        return switch (requireNonNull(condition.field())) {
            case CONTENT -> Stream.of(memory.content());
            case USER -> Stream.ofNullable(memory.userId());
            case AGENT -> Stream.ofNullable(memory.agentId());
            case CONVERSATION -> memory.conversations().stream();
            case TAG -> memory.tags().stream();
            case METADATA -> textsIn(memory.metadata());
            default -> Stream.empty();
        };
    }

    private Stream<String> textsIn(JsonText metadata) {
        JsonNode value = JsonMapper.shared().readTree(metadata.text());
        for (String name : condition.values().subList(1, condition.values().size())) {
            value = value.path(name);
        }
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue);
    }

    private String comparable(String text) {
        return condition.operator() == Condition.Operator.CONTAINS ? text : text.toLowerCase(Locale.ROOT);
    }
}
