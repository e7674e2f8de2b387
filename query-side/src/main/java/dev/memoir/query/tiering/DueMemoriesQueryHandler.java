package dev.memoir.query.tiering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.tiering.CoolingPolicy;
import dev.memoir.api.tiering.FindDueMemories;
import dev.memoir.api.value.Micros;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds the memories that are due to cool or expire, by time ranges over their {@link MemoryUsage} rows. */
@Component
public final class DueMemoriesQueryHandler {
    /** The term on the row of each collection that has a policy of its own. */
    public static final Term OWN_POLICY = Term.of("own cooling policy");

    private final ReadModels readModels;

    DueMemoriesQueryHandler(ReadModels readModels) {
        this.readModels = readModels;
    }

    @QueryHandler
    FindDueMemories.Due handle(FindDueMemories query) {
        Views views = readModels.current().views();
        String scope = requireNonNullElse(query.agent(), query.caller().tenant());
        Map<CoolingPolicy, Clause> policies = policies(query, views);
        Clause hot = Clause.has(MemoryUsage.coolingFrom(Tier.HOT, scope));
        Clause warm = Clause.has(MemoryUsage.coolingFrom(Tier.WARM, scope));
        Clause dueForCold = idleEnough(Tier.COLD, policies, query.now());
        Clause dueForWarm = Clause.all(idleEnough(Tier.WARM, policies, query.now()), Clause.not(dueForCold));
        Clause expired = Clause.all(
                Clause.has(MemoryUsage.expiringIn(scope)), Clause.atMost(Measure.EXPIRES, Micros.of(query.now())));
        return new FindDueMemories.Due(
                find(expired, Measure.EXPIRES, query, views).toList(),
                find(Clause.all(hot, dueForWarm), Measure.TOUCHED, query, views).toList(),
                Stream.of(warm, hot)
                        .flatMap(tier -> find(Clause.all(tier, dueForCold), Measure.TOUCHED, query, views))
                        .limit(query.limit())
                        .toList());
    }

    /** Each cooling policy in force, with a clause that selects the usage rows to which it applies. */
    private static Map<CoolingPolicy, Clause> policies(FindDueMemories query, Views views) {
        String tenant = query.caller().tenant();
        DeletedOwners deletedOwners = DeletedOwners.of(tenant, views);
        Map<CoolingPolicy, Set<Term>> own = new HashMap<>();
        Clause collections = Clause.all(Clause.has(OWN_POLICY), Clause.inTenant(tenant), Validity.PRESENT);
        for (Row row :
                views.of(RowKind.COLLECTION).store().find(collections, Order.OLDEST_FIRST, 0, Integer.MAX_VALUE)) {
            TieringConfig config =
                    requireNonNull(Views.read(row, CollectionView.class).tieringConfig());
            Set<Term> members = own.computeIfAbsent(query.policy().overriddenBy(config), policy -> new HashSet<>());
            deletedOwners.withInherited(row.key()).map(MemoryUsage::in).forEach(members::add);
        }
        own.remove(query.policy());
        Map<CoolingPolicy, Clause> policies = new HashMap<>();
        own.forEach((policy, members) -> policies.put(policy, new Clause.Has(members)));
        policies.put(
                query.policy(), Clause.not(Clause.hasAny(own.values().stream().flatMap(Set::stream))));
        return policies;
    }

    private static Clause idleEnough(Tier tier, Map<CoolingPolicy, Clause> policies, Instant now) {
        Function<Duration, Clause> idleFor = span -> Clause.atMost(Measure.TOUCHED, Micros.of(now.minus(span)));
        Duration shortest = Collections.min(policies.keySet().stream()
                .map(policy -> policy.idleTimeFor(tier))
                .toList());
        List<Clause> each = policies.entrySet().stream()
                .map(policy -> Clause.all(idleFor.apply(policy.getKey().idleTimeFor(tier)), policy.getValue()))
                .toList();
        // The first clause is redundant, but lets the store use one range scan.
        return Clause.all(idleFor.apply(shortest), new Clause.Any(each));
    }

    private static Stream<MemoryAt> find(Clause clause, Measure first, FindDueMemories query, Views views) {
        Clause own = Clause.all(clause, Clause.inTenant(query.caller().tenant()));
        return views
                .of(RowKind.MEMORY_USAGE)
                .find(own, new Order(first, false), 0, query.limit(), MemoryUsage.class)
                .stream()
                .map(MemoryUsage::memory);
    }
}
