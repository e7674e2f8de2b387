package dev.memoir.query.transfer;

import dev.memoir.api.agent.AgentView;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.transfer.Section;
import dev.memoir.api.value.Micros;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.query.keyvalue.EntryTerms;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.ViewStore;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.tiering.MemoryUsage;
import dev.memoir.query.vectorstore.StoreTerms;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a tenant, or one of its agents or users, held at one moment. */
final class ExportContents {
    private static final Clause FACT = Clause.has(MemoryTerms.origin(Origin.EXTRACTED));

    private final String tenant;
    private final @Nullable String agent;
    private final @Nullable String userId;
    private final Clause visibleToCaller;
    private final Views views;
    private final ReadTime readTime;
    private final VisibleMemories memories;

    ExportContents(Caller caller, @Nullable String agent, @Nullable String userId, Instant time, Views views) {
        this.userId = userId;
        this.readTime = new ReadTime(time, true);
        this.tenant = caller.tenant();
        this.agent = agent;
        this.views = views;
        this.memories = new VisibleMemories(caller, views, readTime);
        this.visibleToCaller = Clause.all(Owner.visibleTo(caller), memories.notHidden());
    }

    Clause selecting(Section section) {
        return switch (section) {
            case AGENT -> ofAgent(validOfKind(Owner.AGENT.kind()));
            case COLLECTION -> validOfKind(Owner.COLLECTION.kind());
            case MEMORY -> owned(Clause.all(liveMemories(), Clause.not(FACT)));
            case FACT -> owned(Clause.all(FACT, liveMemories()));
            case ENTRY -> owned(liveEntries());
            case DELETED_MEMORY -> owned(Clause.all(kept(MemoryTerms.KIND), Clause.not(liveMemories())));
            case DELETED_ENTRY -> owned(Clause.all(kept(EntryTerms.KIND), Clause.not(liveEntries())));
            case STORE -> validOfKind(StoreTerms.NAME);
            // A record keeps no earlier version, so one that has been replaced since is given as it is now.
            case RECORD -> Clause.all(Clause.has(StoreTerms.RECORD), Clause.inTenant(tenant));
        };
    }

    List<? extends Record> show(Section section, List<Row> rows) {
        return switch (section) {
            case AGENT ->
                Views.read(rows.stream().filter(this::agentIsConcerned).toList(), AgentView.class);
            case COLLECTION ->
                Views.read(rows.stream().filter(this::collectionIsConcerned).toList(), CollectionView.class);
            case MEMORY, FACT, DELETED_MEMORY -> withUsage(rows);
            case ENTRY, DELETED_ENTRY ->
                withOwners(
                        rows,
                        Clause.all(Clause.has(Owner.AGENT.kind()), Clause.inTenant(tenant)),
                        owner -> Views.read(owner, AgentView.class).id(),
                        (id, row) -> new ScanExport.AgentEntry(id, Views.read(row, EntryView.class)));
            case STORE -> Views.read(rows, StoreName.class);
            case RECORD ->
                withOwners(
                        rows,
                        validOfKind(StoreTerms.NAME),
                        owner -> Views.read(owner, StoreName.class),
                        (name, row) -> new ScanExport.StoreRecord(name, Views.read(row, RecordView.class)));
        };
    }

    ViewStore holding(Section section) {
        return views.store()
                .of(
                        switch (section) {
                            case AGENT -> RowKind.AGENT;
                            case COLLECTION -> RowKind.COLLECTION;
                            case MEMORY, FACT, DELETED_MEMORY -> RowKind.MEMORY;
                            case ENTRY, DELETED_ENTRY -> RowKind.ENTRY;
                            case STORE -> RowKind.VECTOR_STORE_NAME;
                            case RECORD -> RowKind.VECTOR_RECORD;
                        });
    }

    private Clause validOfKind(Term kind) {
        return Clause.all(Clause.has(kind), Clause.inTenant(tenant), readTime.validRows());
    }

    private Clause liveMemories() {
        return memories.inAnyTier(MemoryFilter.NONE);
    }

    private Clause liveEntries() {
        return Clause.all(
                validOfKind(EntryTerms.KIND),
                visibleToCaller,
                DeletedOwners.at(readTime, tenant, views).notDeletedWithOwner());
    }

    /** The last version of each item that has not been erased, whether or not reads show it. */
    private Clause kept(Term kind) {
        views.requireCurrentLayout();
        Clause deleted =
                Clause.all(Clause.has(Validity.DELETED), Clause.atMost(Measure.UNTIL, Micros.of(readTime.time())));
        return Clause.all(Clause.has(kind), visibleToCaller, Clause.any(readTime.validRows(), deleted));
    }

    private Clause owned(Clause clause) {
        return ofAgent(userId == null ? clause : Clause.all(MemoryTerms.about(userId), clause));
    }

    private Clause ofAgent(Clause clause) {
        return agent == null ? clause : Clause.all(Clause.has(Owner.AGENT.of(agent)), clause);
    }

    private boolean agentIsConcerned(Row row) {
        return userId == null
                || views.count(owned(Clause.all(
                                Clause.has(Owner.AGENT.of(row.key())), Clause.any(liveMemories(), liveEntries()))))
                        > 0;
    }

    private boolean collectionIsConcerned(Row collection) {
        return (agent == null && userId == null)
                || views.of(RowKind.MEMORY).count(owned(memories.in(collection.key()))) > 0;
    }

    /** Tiers and access counts have no history, so the export has the present ones. */
    private List<MemoryView> withUsage(List<Row> rows) {
        Map<String, MemoryView> shown = memories.toViews(rows);
        Map<String, MemoryUsage> usages = MemoryUsage.of(
                shown.keySet().stream().map(ExportContents::streamOf).toList(), views);
        return shown.entrySet().stream()
                .map(memory -> Optional.ofNullable(usages.get(streamOf(memory.getKey())))
                        .map(usage -> usage.applyTo(memory.getValue()))
                        .orElse(memory.getValue()))
                .toList();
    }

    /** Joins each row to the one owner with which it shares a term, and leaves out those whose owner is gone. */
    private <N, T> List<T> withOwners(
            List<Row> rows, Clause owners, Function<Row, N> naming, BiFunction<N, Row, T> join) {
        Clause mentioned = Clause.hasAny(rows.stream().flatMap(ExportContents::links));
        Map<Term, N> byTerm = new HashMap<>();
        views.store().visit(Clause.all(owners, mentioned), Order.OLDEST_FIRST, 0, rows.size(), owner -> {
            N name = naming.apply(owner);
            links(owner).forEach(term -> byTerm.put(term, name));
        });
        return rows.stream()
                .flatMap(row -> links(row)
                        .map(byTerm::get)
                        .filter(Objects::nonNull)
                        .limit(1)
                        .map(owner -> join.apply(owner, row)))
                .toList();
    }

    private static Stream<Term> links(Row row) {
        return row.fields().terms().stream().filter(term -> !term.equals(Validity.OPEN));
    }

    private static String streamOf(String key) {
        return VersionKeys.parse(key).stream();
    }
}
