package dev.memoir.query.adapter.qdrant;

import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Term;
import io.qdrant.client.ConditionFactory;
import io.qdrant.client.grpc.Common.Condition;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Common.PointId;
import io.qdrant.client.grpc.Common.Range;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Clauses as Qdrant's filters. Every field that they name has a payload index. */
final class QdrantFilters {
    static final Condition CHECKPOINT = ConditionFactory.matchKeyword(QdrantPayloads.STATE, QdrantPayloads.CHECKPOINT);
    private static final Condition AWAITING =
            ConditionFactory.matchKeyword(QdrantPayloads.STATE, QdrantPayloads.AWAITING);
    private static final Condition NEVER = ConditionFactory.hasId(List.of());

    private QdrantFilters() {}

    /** Selects the entries that match, and never a checkpoint. */
    static Filter entries(Clause clause) {
        return Filter.newBuilder()
                .addAllMust(Clause.conjuncts(clause).map(QdrantFilters::of).toList())
                .addMustNot(CHECKPOINT)
                .build();
    }

    static Filter having(Filter filter, Collection<Integer> words) {
        Filter.Builder narrowed = filter.toBuilder();
        words.forEach(word -> narrowed.addMust(ConditionFactory.match(QdrantPayloads.WORDS, (long) word)));
        return narrowed.build();
    }

    static Filter havingAnyOfEach(Filter filter, List<Set<Integer>> words) {
        Filter.Builder narrowed = filter.toBuilder();
        words.forEach(any -> narrowed.addMust(ConditionFactory.matchValues(
                QdrantPayloads.WORDS, any.stream().map(Integer::longValue).toList())));
        return narrowed.build();
    }

    static Filter points(Collection<PointId> ids) {
        return all(ConditionFactory.hasId(List.copyOf(ids)));
    }

    static Filter all(Condition... conditions) {
        return Filter.newBuilder().addAllMust(List.of(conditions)).build();
    }

    private static Condition of(Clause clause) {
        if (clause instanceof Clause.All) {
            return ConditionFactory.filter(
                    all(Clause.conjuncts(clause).map(QdrantFilters::of).toArray(Condition[]::new)));
        }
        if (clause instanceof Clause.Any any) {
            return any(any.parts().stream().map(QdrantFilters::of).toList());
        }
        if (clause instanceof Clause.Not not) {
            return ConditionFactory.filter(
                    Filter.newBuilder().addMustNot(of(not.part())).build());
        }
        if (clause instanceof Clause.InTenant in) {
            return ConditionFactory.matchKeyword(QdrantPayloads.TENANT, in.tenant());
        }
        if (clause instanceof Clause.Has has) {
            return has(has.terms());
        }
        if (clause instanceof Clause.Within within) {
            return between(within.measure().field(), within.least(), within.most());
        }
        return compares((Clause.Compares) clause);
    }

    /** To Qdrant, an empty list of alternatives is no condition at all. */
    private static Condition any(List<Condition> alternatives) {
        return switch (alternatives.size()) {
            case 0 -> NEVER;
            case 1 -> alternatives.get(0);
            default ->
                ConditionFactory.filter(
                        Filter.newBuilder().addAllShould(alternatives).build());
        };
    }

    private static Condition has(Set<Term> terms) {
        List<Condition> alternatives = new ArrayList<>();
        List<String> hashes = terms.stream()
                .filter(term -> !term.equals(IndexEntry.AWAITING))
                .map(Term::hash)
                .toList();
        if (hashes.size() < terms.size()) {
            alternatives.add(AWAITING);
        }
        if (hashes.size() == 1) {
            alternatives.add(ConditionFactory.matchKeyword(QdrantPayloads.TERMS, hashes.get(0)));
        } else if (hashes.size() > 1) {
            alternatives.add(ConditionFactory.matchKeywords(QdrantPayloads.TERMS, hashes));
        }
        return any(alternatives);
    }

    private static Condition compares(Clause.Compares compares) {
        SortableDouble least = SortableDouble.of(compares.least());
        SortableDouble most = SortableDouble.of(compares.most());
        return ConditionFactory.nested(
                QdrantPayloads.QUANTITIES,
                Filter.newBuilder()
                        .addMust(ConditionFactory.matchKeyword(
                                QdrantPayloads.NAME, compares.name().hash()))
                        .addMust(between(QdrantPayloads.HIGH, least.high(), most.high()))
                        .addMustNot(halves(least.high(), Long.MIN_VALUE, least.low() - 1))
                        .addMustNot(halves(most.high(), most.low() + 1, Long.MAX_VALUE))
                        .build());
    }

    private static Condition halves(long high, long leastLow, long mostLow) {
        return ConditionFactory.filter(
                all(between(QdrantPayloads.HIGH, high, high), between(QdrantPayloads.LOW, leastLow, mostLow)));
    }

    /** Bounds travel as doubles, which hold every microsecond from the year 1685 to 2255. */
    private static Condition between(String field, long least, long most) {
        return least > most
                ? NEVER
                : ConditionFactory.range(
                        field,
                        Range.newBuilder()
                                .setGte((double) least)
                                .setLte((double) most)
                                .build());
    }
}
