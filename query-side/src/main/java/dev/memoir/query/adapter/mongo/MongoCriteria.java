package dev.memoir.query.adapter.mongo;

import static org.springframework.data.mongodb.core.query.Criteria.where;

import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.index.Index;
import org.springframework.data.mongodb.core.index.PartialIndexFilter;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/**
 * Translates clauses into MongoDB criteria. MongoDB caches a plan by the shape of a query, and all terms have one
 * shape. It could therefore look up one memory through the term "is a memory". To prevent that, only a clause's first
 * term, which is its most selective, is matched against the indexed field.
 */
final class MongoCriteria {
    /** Serves every query, and gives lists their order without a sort. */
    static final Index INDEX = new Index()
            .named("by_term")
            .on(MongoDocuments.ROUTES, Sort.Direction.ASC)
            .on(MongoDocuments.TENANT, Sort.Direction.ASC)
            .on(Measure.CREATED.field(), Sort.Direction.ASC)
            .on(MongoDocuments.ID, Sort.Direction.ASC);

    /** Partial indexes for the few queries that sort by another measure. Each holds only the rows that have it. */
    static final List<Index> RANGES = Stream.of(Measure.TOUCHED, Measure.EXPIRES, Measure.LIKENESS)
            .map(Measure::field)
            .map(field -> new Index()
                    .named("by_" + field)
                    .on(MongoDocuments.ROUTES, Sort.Direction.ASC)
                    .on(MongoDocuments.TENANT, Sort.Direction.ASC)
                    .on(field, Sort.Direction.ASC)
                    .on(MongoDocuments.ID, Sort.Direction.ASC)
                    .partial(PartialIndexFilter.of(where(field).exists(true))))
            .toList();

    private MongoCriteria() {}

    static Criteria selecting(Clause clause) {
        List<Clause> parts = Clause.conjuncts(clause).collect(Collectors.toCollection(ArrayList::new));
        Optional<Clause.Has> firstTerm = parts.stream()
                .filter(Clause.Has.class::isInstance)
                .map(Clause.Has.class::cast)
                .findFirst();
        firstTerm.ifPresent(parts::remove);
        Criteria indexed = where(MongoDocuments.ROUTES)
                .in(firstTerm.map(MongoCriteria::hashes).orElse(List.of(MongoDocuments.EVERY_ROW)));
        if (parts.contains(Clause.NOTHING)) {
            return where(MongoDocuments.ID).in(List.of());
        }
        return parts.isEmpty() ? indexed : indexed.andOperator(each(parts));
    }

    static Query sorted(Clause clause, Order order) {
        Sort.Direction direction = order.descending() ? Sort.Direction.DESC : Sort.Direction.ASC;
        return new Query(selecting(clause))
                .with(Sort.by(direction, order.measure().field(), MongoDocuments.ID))
                .allowDiskUse(true);
    }

    private static Criteria of(Clause clause) {
        if (clause instanceof Clause.All all) {
            return all.parts().isEmpty() ? new Criteria() : new Criteria().andOperator(each(all.parts()));
        }
        if (clause instanceof Clause.Any any) {
            return any.parts().isEmpty()
                    ? where(MongoDocuments.TERMS).in(List.of())
                    : new Criteria().orOperator(each(any.parts()));
        }
        if (clause instanceof Clause.Not not) {
            return new Criteria().norOperator(of(not.part()));
        }
        if (clause instanceof Clause.InTenant in) {
            return where(MongoDocuments.TENANT).is(in.tenant());
        }
        if (clause instanceof Clause.Has has) {
            return where(MongoDocuments.TERMS).in(hashes(has));
        }
        if (clause instanceof Clause.Within within) {
            return where(within.measure().field()).gte(within.least()).lte(within.most());
        }
        Clause.Compares compares = (Clause.Compares) clause;
        return where(MongoDocuments.QUANTITIES)
                .elemMatch(where(MongoDocuments.NAME)
                        .is(compares.name().hash())
                        .and(MongoDocuments.VALUE)
                        .gte(compares.least())
                        .lte(compares.most()));
    }

    private static List<Criteria> each(List<Clause> clauses) {
        return clauses.stream().map(MongoCriteria::of).toList();
    }

    private static List<String> hashes(Clause.Has has) {
        return has.terms().stream().map(Term::hash).toList();
    }
}
