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
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.index.Index;
import org.springframework.data.mongodb.core.index.PartialIndexFilter;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/**
 * Translates clauses into MongoDB criteria. MongoDB caches a plan by the shape of a query, and all terms have one
 * shape. It could therefore look up one memory through the term "is a memory". To prevent that, only a clause's first
 * term, which is its most selective, is matched against the indexed field.
 *
 * @param prefix begins the path of each indexed field but the tenant
 */
record MongoCriteria(String prefix) {

    /** Serves every query, and gives lists their order without a sort. */
    Index mainIndex() {
        return indexBy(Measure.CREATED).named("by_term");
    }

    /** An index for the few queries that sort by another measure. It holds only the rows that have the measure. */
    Index partialIndex(Measure measure) {
        return indexBy(measure)
                .named("by_" + measure.field())
                .partial(PartialIndexFilter.of(where(pathOf(measure)).exists(true)));
    }

    private Index indexBy(Measure measure) {
        return new Index()
                .on(prefix + MongoDocuments.ROUTES, Sort.Direction.ASC)
                .on(MongoDocuments.TENANT, Sort.Direction.ASC)
                .on(pathOf(measure), Sort.Direction.ASC)
                .on(MongoDocuments.ID, Sort.Direction.ASC);
    }

    String pathOf(Measure measure) {
        return prefix + measure.field();
    }

    Criteria selecting(Clause clause) {
        List<Clause> parts = Clause.conjuncts(clause).collect(Collectors.toCollection(ArrayList::new));
        Optional<Clause.Has> firstTerm = parts.stream()
                .filter(Clause.Has.class::isInstance)
                .map(Clause.Has.class::cast)
                .findFirst();
        firstTerm.ifPresent(parts::remove);
        Criteria indexed = where(prefix + MongoDocuments.ROUTES)
                .in(firstTerm.map(MongoCriteria::hashes).orElse(List.of(MongoDocuments.EVERY_ROW)));
        if (parts.contains(Clause.NOTHING)) {
            return where(MongoDocuments.ID).in(List.of());
        }
        return parts.isEmpty() ? indexed : indexed.andOperator(each(parts));
    }

    Query sorted(Clause clause, Order order) {
        Sort.Direction direction = order.descending() ? Sort.Direction.DESC : Sort.Direction.ASC;
        return new Query(selecting(clause))
                .with(Sort.by(direction, pathOf(order.measure()), MongoDocuments.ID))
                .allowDiskUse(true);
    }

    private Criteria of(Clause clause) {
        if (clause instanceof Clause.All all) {
            return all.parts().isEmpty() ? new Criteria() : new Criteria().andOperator(each(all.parts()));
        }
        if (clause instanceof Clause.Any any) {
            return any.parts().isEmpty()
                    ? where(prefix + MongoDocuments.TERMS).in(List.of())
                    : new Criteria().orOperator(each(any.parts()));
        }
        if (clause instanceof Clause.Not not) {
            return new Criteria().norOperator(of(not.part()));
        }
        if (clause instanceof Clause.InTenant in) {
            return where(MongoDocuments.TENANT).is(in.tenant());
        }
        if (clause instanceof Clause.Has has) {
            return where(prefix + MongoDocuments.TERMS).in(hashes(has));
        }
        if (clause instanceof Clause.Within within) {
            return where(pathOf(within.measure())).gte(within.least()).lte(within.most());
        }
        Clause.Compares compares = (Clause.Compares) clause;
        return where(prefix + MongoDocuments.QUANTITIES)
                .elemMatch(where(MongoDocuments.NAME)
                        .is(compares.name().hash())
                        .and(MongoDocuments.VALUE)
                        .gte(compares.least())
                        .lte(compares.most()));
    }

    private List<Criteria> each(List<Clause> clauses) {
        return clauses.stream().map(this::of).toList();
    }

    private static List<String> hashes(Clause.Has has) {
        return has.terms().stream().map(Term::hash).toList();
    }
}
