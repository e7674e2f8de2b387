package dev.memoir.query.status;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.CountMemories;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.EnumMap;
import java.util.Map;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Counts the memories of all tenants. */
@Component
record MemoryCountQueryHandler(ReadModels readModels) {

    @QueryHandler
    CountMemories.Counts handle(CountMemories query) {
        query.caller().require(Scope.ROOT);
        Generation stores = readModels.current();
        Clause memories = Clause.all(
                Clause.has(MemoryTerms.KIND),
                Validity.PRESENT,
                Clause.not(Clause.atMost(Measure.EXPIRES, Micros.of(readModels.now()))));
        Map<Tier, Long> byTier = new EnumMap<>(Tier.class);
        for (Tier tier : Tier.values()) {
            byTier.put(
                    tier,
                    stores.views().of(RowKind.MEMORY).count(Clause.all(Clause.has(MemoryTerms.tier(tier)), memories)));
        }
        try {
            return new CountMemories.Counts(byTier, stores.awaitingVectors(Validity.PRESENT));
        } catch (Refusal.Unavailable indexIsDown) {
            return new CountMemories.Counts(byTier, null);
        }
    }
}
