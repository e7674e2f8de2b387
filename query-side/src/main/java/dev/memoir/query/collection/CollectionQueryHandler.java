package dev.memoir.query.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.GetCollection;
import dev.memoir.api.collection.GetCollectionStats;
import dev.memoir.api.collection.ListCollections;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.compaction.CompactionJobRows;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record CollectionQueryHandler(ReadModels readModels) {

    @QueryHandler
    CollectionView handle(GetCollection query) {
        Views views = readModels.current().views();
        return counted(
                find(query.caller(), query.collectionId(), views),
                new VisibleMemories(query.caller(), views, readModels.now()),
                views);
    }

    @QueryHandler
    ListCollections.Page handle(ListCollections query) {
        Views views = readModels.current().views();
        VisibleMemories memories = new VisibleMemories(query.caller(), views, readModels.now());
        Clause collections = Clause.all(
                Clause.inTenant(query.caller().tenant()), Clause.has(Owner.COLLECTION.kind()), Validity.PRESENT);
        long total = views.of(RowKind.COLLECTION).count(collections);
        List<CollectionView> items =
                views.of(RowKind.COLLECTION).page(collections, Order.NEWEST_FIRST, query.paging()).stream()
                        .map(row -> counted(row, memories, views))
                        .toList();
        return new ListCollections.Page(items, total, query.paging().leavesMoreOf(total));
    }

    @QueryHandler
    GetCollectionStats.Stats handle(GetCollectionStats query) {
        Views views = readModels.current().views();
        String stream = find(query.caller(), query.collectionId(), views).key();
        Clause members = new VisibleMemories(query.caller(), views, readModels.now()).in(stream);
        Map<Tier, Long> byTier = new EnumMap<>(Tier.class);
        for (Tier tier : Tier.values()) {
            byTier.put(tier, views.of(RowKind.MEMORY).count(Clause.all(members, Clause.has(MemoryTerms.tier(tier)))));
        }
        Map<MemoryType, Long> byType = new EnumMap<>(MemoryType.class);
        for (MemoryType type : MemoryType.values()) {
            byType.put(type, views.of(RowKind.MEMORY).count(Clause.all(members, Clause.has(MemoryTerms.type(type)))));
        }
        long total = byTier.values().stream().mapToLong(Long::longValue).sum();
        return new GetCollectionStats.Stats(
                total,
                byTier,
                byType,
                views.of(RowKind.MEMORY).store().sum(members, Measure.BYTES),
                CompactionJobRows.lastCompletion(query.caller().tenant(), stream, views)
                        .orElse(null));
    }

    private static Row find(Caller caller, String id, Views views) {
        return Owner.COLLECTION
                .find(caller.tenant(), id, views)
                .orElseThrow(() -> Refusal.NotFound.of("Collection", id));
    }

    private static CollectionView counted(Row collection, VisibleMemories memories, Views views) {
        long count = views.of(RowKind.MEMORY)
                .count(Clause.all(memories.in(collection.key()), MemoryTerms.inTiers(VisibleMemories.UNARCHIVED)));
        return Views.read(collection, CollectionView.class).withMemoryCount(count);
    }
}
