package dev.memoir.query.memory;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Paging;
import dev.memoir.query.memory.metadata.MetadataFilter;
import dev.memoir.query.owner.DeletedOwners;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.tiering.MemoryUsage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The memories that one caller can see, during one query. Every read of memories starts here. */
public final class VisibleMemories {

    public static final Set<Tier> UNARCHIVED = Set.of(Tier.HOT, Tier.WARM, Tier.COLD);

    private final Caller caller;
    private final Views views;
    private final DeletedOwners deletedOwners;
    private final Clause notHidden;
    private final ReadTime readTime;
    private final Map<String, String> keysById = new HashMap<>();

    public VisibleMemories(Caller caller, Views views, Instant now) {
        this(caller, views, new ReadTime(now, false));
    }

    public VisibleMemories(Caller caller, Views views, ReadTime readTime) {
        this.caller = caller;
        this.views = views.of(RowKind.MEMORY);
        this.readTime = readTime;
        this.deletedOwners = DeletedOwners.at(readTime, caller.tenant(), views);
        this.notHidden = PendingErasure.notHidden(caller.tenant(), views);
    }

    /** As {@link PendingErasure#notHidden}, for other rows of the same query, without reading the erasures again. */
    public Clause notHidden() {
        return notHidden;
    }

    private Clause all() {
        return Clause.all(
                Owner.visibleTo(caller),
                Clause.has(MemoryTerms.KIND),
                readTime.validRows(),
                deletedOwners.notDeletedWithOwner(),
                notHidden,
                Clause.not(Clause.atMost(Measure.EXPIRES, Micros.of(readTime.time()))));
    }

    /** Selects those in the collection with this stream. */
    public Clause in(String collection) {
        return Clause.all(deletedOwners.membersOf(collection), all());
    }

    /** Selects those that pass a filter, whatever their tier. An agent or a collection that does not exist has none. */
    public Clause inAnyTier(MemoryFilter filter) {
        if (filter.speaker() != null
                || filter.pinned() != null
                || filter.origins().contains(Origin.STORED)) {
            views.requireCurrentLayout();
        }
        List<Clause> parts = new ArrayList<>();
        caller.userMeant(filter.userId());
        String agentId = caller.agentMeant(filter.agentId());
        if (agentId != null && caller.agent() == null) {
            parts.add(ofAgent(agentId));
        }
        if (filter.collectionId() != null) {
            parts.add(ownedBy(Owner.COLLECTION, filter.collectionId(), deletedOwners::membersOf));
        }
        MemoryTerms.exactFieldsOf(filter).map(Clause::has).forEach(parts::add);
        filter.tags().forEach(tag -> parts.add(Clause.has(MemoryTerms.tag(tag))));
        parts.add(all());
        Optional.ofNullable(filter.type())
                .map(MemoryTerms::type)
                .map(Clause::has)
                .ifPresent(parts::add);
        if (!filter.origins().isEmpty()) {
            parts.add(Clause.hasAny(filter.origins().stream().map(MemoryTerms::origin)));
        }
        Optional.ofNullable(filter.role())
                .map(MemoryTerms::role)
                .map(Clause::has)
                .ifPresent(parts::add);
        if (filter.pinned() != null) {
            Clause pinned = Clause.has(MemoryTerms.PINNED);
            parts.add(filter.pinned() ? pinned : Clause.not(pinned));
        }
        Optional.ofNullable(filter.from())
                .ifPresent(from -> parts.add(Clause.atLeast(Measure.OCCURRED, Micros.of(from))));
        Optional.ofNullable(filter.to()).ifPresent(to -> parts.add(Clause.atMost(Measure.OCCURRED, Micros.of(to) - 1)));
        Optional.ofNullable(filter.metadata()).map(MetadataFilter::read).ifPresent(parts::add);
        if (filter.condition() != null) {
            views.requireCurrentLayout();
            ConditionClauses conditions = new ConditionClauses(caller, views, this::ofAgent);
            parts.add(0, conditions.of(filter.condition(), new Clause.All(List.copyOf(parts))));
        }
        return new Clause.All(parts);
    }

    /** Selects those that pass a filter, and are not archived unless it asks for that. */
    public Clause matching(MemoryFilter filter) {
        return Clause.all(inAnyTier(filter), MemoryTerms.inTiers(tiersOf(filter, UNARCHIVED)));
    }

    /** The tiers that a read covers. Tiers have no history, so a read of the past treats hot, warm and cold as one. */
    public Set<Tier> tiersOf(MemoryFilter filter, Set<Tier> usual) {
        Set<Tier> tiers = EnumSet.copyOf(filter.tiers().isEmpty() ? usual : filter.tiers());
        if (readTime.past() && !Collections.disjoint(tiers, UNARCHIVED)) {
            tiers.addAll(UNARCHIVED);
        }
        return tiers;
    }

    private Clause ofAgent(String id) {
        return ownedBy(Owner.AGENT, id, stream -> Clause.has(Owner.AGENT.of(stream)));
    }

    private Clause ownedBy(Owner owner, String id, Function<String, Clause> byStream) {
        return owner.find(caller.tenant(), id, readTime.validRows(), views)
                .map(Row::key)
                .map(byStream)
                .orElse(Clause.NOTHING);
    }

    Optional<MemoryView> get(String id) {
        return toViews(views.store().find(Clause.all(Clause.has(MemoryTerms.id(id)), all()), Order.NEWEST_FIRST, 0, 1))
                .values()
                .stream()
                .findFirst();
    }

    MemoryPage page(Clause clause, Paging paging) {
        long total = views.count(clause);
        return new MemoryPage(
                List.copyOf(
                        toViews(views.page(clause, Order.NEWEST_FIRST, paging)).values()),
                total,
                paging.leavesMoreOf(total));
    }

    /** The memories that the index found, by key. While the two stores differ, only what both hold is shown. */
    public Map<String, MemoryView> loadByKeys(List<String> keys) {
        return toViews(views.hits(keys).stream()
                .filter(row -> readTime.isValid(row.fields()))
                .toList());
    }

    /** The memories in some rows as callers see them, by key and in the same order. */
    public Map<String, MemoryView> toViews(List<Row> rows) {
        Map<String, MemoryUsage> usages = readTime.past()
                ? Map.of()
                : MemoryUsage.of(
                        rows.stream()
                                .map(row -> VersionKeys.parse(row.key()).stream())
                                .toList(),
                        views);
        Map<String, MemoryView> shown = new LinkedHashMap<>();
        for (Row row : rows) {
            MemoryRow body = Views.read(row, MemoryRow.class);
            MemoryView memory = deletedOwners.inCurrentCollection(body.memory(), body.collection(), row.fields());
            MemoryUsage usage = usages.get(body.stream());
            keysById.put(memory.id(), row.key());
            shown.put(row.key(), usage == null ? memory : usage.applyTo(memory));
        }
        return shown;
    }

    /** The row key of a memory that {@link #toViews} has returned. */
    public String keyOf(MemoryView shown) {
        return requireNonNull(keysById.get(shown.id()));
    }
}
