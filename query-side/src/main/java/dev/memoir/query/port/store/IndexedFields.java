package dev.memoir.query.port.store;

import dev.memoir.api.value.Micros;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The fields of a row or an index entry that a {@link Clause} can select by. */
public record IndexedFields(String tenant, Set<Term> terms, Map<Measure, Long> measures, List<Quantity> quantities) {

    public IndexedFields {
        terms = Set.copyOf(terms);
        measures = Map.copyOf(measures);
        quantities = List.copyOf(quantities);
    }

    public static Builder of(String tenant) {
        return new Builder(tenant);
    }

    /** Roughly what they take in memory or in a request. */
    public long bytes() {
        return 64L * (1 + terms.size() + measures.size() + quantities.size());
    }

    public Builder edit() {
        Builder builder = new Builder(tenant);
        builder.terms.addAll(terms);
        builder.measures.putAll(measures);
        builder.quantities.addAll(quantities);
        return builder;
    }

    public static final class Builder {
        private final String tenant;
        private final Set<Term> terms = new HashSet<>();
        private final Map<Measure, Long> measures = new EnumMap<>(Measure.class);
        private final List<Quantity> quantities = new ArrayList<>();

        private Builder(String tenant) {
            this.tenant = tenant;
        }

        public Builder with(Term term) {
            terms.add(term);
            return this;
        }

        public Builder with(Measure measure, long value) {
            measures.put(measure, value);
            return this;
        }

        public Builder with(Measure measure, Instant time) {
            return with(measure, Micros.of(time));
        }

        public Builder with(Quantity quantity) {
            quantities.add(quantity);
            return this;
        }

        public Builder without(Term term) {
            terms.remove(term);
            return this;
        }

        public IndexedFields build() {
            return new IndexedFields(tenant, terms, measures, quantities);
        }
    }
}
