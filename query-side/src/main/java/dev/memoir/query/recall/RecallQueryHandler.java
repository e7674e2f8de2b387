package dev.memoir.query.recall;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.Tier;
import dev.memoir.api.recall.RecallMemories;
import dev.memoir.api.recall.Recollection;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.recall.passages.PassageFinder;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.tiering.MemoryAccessRecorder;
import java.util.List;
import java.util.Set;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds the memories that best answer a question. */
@Component
record RecallQueryHandler(ReadModels readModels, HitFinder finder, Embedder embedder, MemoryAccessRecorder accesses) {

    private static final Set<Tier> USUAL_TIERS = Set.of(Tier.HOT, Tier.WARM);

    @QueryHandler
    Recollection handle(RecallMemories query) {
        Generation stores = readModels.current();
        ReadTime readTime = ReadTime.of(query.filter().asOf(), readModels.now());
        VisibleMemories memories = new VisibleMemories(query.caller(), stores.views(), readTime);
        Clause filter = memories.inAnyTier(query.filter());
        Set<Tier> tiers = memories.tiersOf(query.filter(), USUAL_TIERS);
        HitFinder.Search search = new HitFinder.Search(
                query.query(),
                query.limit(),
                requireNonNullElse(query.threshold(), 0.0),
                query.explain(),
                query.rerank(),
                query.preferFacts());
        List<Recollection.Hit> found =
                finder.find(search, Clause.all(filter, MemoryTerms.inTiers(tiers)), stores, readTime, memories);
        ContextText context = query.maxTokens() == null
                ? null
                : new ContextText(found, query.maxTokens(), new PassageFinder(query.query(), embedder));
        List<Recollection.Hit> hits = context == null ? found : context.hits();
        if (!readTime.past()) {
            accesses.record(
                    query.caller(),
                    hits.stream().map(hit -> memories.keyOf(hit.memory())).toList());
        }
        long coldSkipped = readTime.past() || tiers.contains(Tier.COLD)
                ? 0
                : stores.views().of(RowKind.MEMORY).count(Clause.all(Clause.has(MemoryTerms.tier(Tier.COLD)), filter));
        return new Recollection(hits, coldSkipped, context == null ? null : context.text(), found.size() - hits.size());
    }
}
