package dev.memoir.query.context;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Role;
import dev.memoir.api.recall.Recollection;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.query.conversation.TurnOrder;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.recall.HitFinder;
import dev.memoir.query.recall.keyword.TopicWords;
import dev.memoir.query.runtime.generation.Generation;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the memories that may go into each part of one context. Cold memories are among them. */
final class ContextCandidates {

    private static final int LAST_TURNS = 10;
    private static final int TOKENS_PER_FACT = 20;
    private static final int TOKENS_PER_HIT = 50;

    /** The least similarity of a hit that shares no word with the query. Small talk is a little like everything. */
    private static final double RELATED = 0.3;

    private static final double RELATED_TURN = 0.45;

    /** An assistant says a little about everything, so its turn has to answer the query itself. */
    private static final double ANSWERING = 0.7;

    /** With this much of the signal {@code answer}, the assistant's reply shows that a message bears on the query. */
    private static final double SPELT_OUT = 0.5;

    /** A turn with fewer words on any topic is taken for small talk, unless it adds a word to the query's own topic. */
    private static final int LEAST_WORDS = 3;

    /** In characters. */
    private static final int LONGEST_SMALL_TALK = 200;

    private static final Order LATEST_FIRST = new Order(Measure.OCCURRED, true);

    private final BuildContext query;
    private final Generation stores;
    private final ReadTime readTime;
    private final VisibleMemories memories;
    private final Clause all;

    ContextCandidates(BuildContext query, Generation stores, ReadTime readTime, VisibleMemories memories) {
        this.query = query;
        this.stores = stores;
        this.readTime = readTime;
        this.memories = memories;
        this.all = memories.matching(query.filter().withConversationId(null));
    }

    /** Newest first. */
    List<MemoryView> lastTurns() {
        if (query.filter().conversationId() == null) {
            return List.of();
        }
        Clause turns = Clause.all(memories.matching(query.filter()), Clause.not(Clause.has(MemoryTerms.SUMMARY)));
        return show(TurnOrder.page(turns, true, new Paging(LAST_TURNS, 0), stores.views()));
    }

    /** The pinned memories, then those of the type {@code identity}, and then those with a key. */
    List<MemoryView> marked() {
        Clause marked = Clause.all(
                all,
                Clause.hasAny(Stream.of(MemoryTerms.PINNED, MemoryTerms.type(MemoryType.IDENTITY), MemoryTerms.KEYED)));
        return show(latest(marked, linesOf(TOKENS_PER_FACT, 50))).stream()
                .sorted(Comparator.<MemoryView, Boolean>comparing(memory -> !memory.pinned())
                        .thenComparing(memory -> memory.type() != MemoryType.IDENTITY))
                .toList();
    }

    /** The latest facts, and the latest of those that were said more than once. Short stored memories count as facts. */
    Collection<Row> facts() {
        Clause facts = Clause.all(all, Clause.has(MemoryTerms.STATEMENT));
        int limit = Math.min(Limits.PAGE, 3 * linesOf(TOKENS_PER_FACT, 50));
        Map<String, Row> rows = new LinkedHashMap<>();
        latest(facts, limit).forEach(row -> rows.put(row.key(), row));
        if (rows.size() == limit) {
            latest(Clause.all(facts, Clause.has(MemoryTerms.REPEATED)), limit / 3)
                    .forEach(row -> rows.put(row.key(), row));
        }
        return rows.values();
    }

    /** The hits that are worth their room, best first. */
    List<MemoryView> relevantTo(String question, Set<Integer> words, HitFinder finder) {
        int wanted = Math.min(Limits.RECALL, linesOf(TOKENS_PER_HIT, 15));
        Predicate<String> hasOtherForm = TopicWords.inOtherForms(question);
        return finder
                .find(new HitFinder.Search(question, wanted, 0, true, false, false), all, stores, readTime, memories)
                .stream()
                .filter(hit -> isWorthItsRoom(hit, words, hasOtherForm))
                .map(Recollection.Hit::memory)
                .sorted(Comparator.comparing(memory -> memory.role() == Role.ASSISTANT))
                .toList();
    }

    private static boolean isWorthItsRoom(Recollection.Hit hit, Set<Integer> asked, Predicate<String> hasOtherForm) {
        MemoryView memory = hit.memory();
        if (memory.role() == Role.ASSISTANT && hit.similarity() < ANSWERING) {
            return false;
        }
        boolean turn = memory.role() != null || memory.conversationId() != null;
        boolean similar = hit.similarity() >= (turn ? RELATED_TURN : RELATED);
        if (similar && memory.content().length() > LONGEST_SMALL_TALK) {
            return true;
        }
        Set<Integer> words = TopicWords.of(memory.content());
        boolean sharesWords = !Collections.disjoint(words, asked) || hasOtherForm.test(memory.content());
        if (turn && memory.origin() != Origin.EXTRACTED && words.size() < LEAST_WORDS) {
            return similar && sharesWords && !asked.containsAll(words);
        }
        double fromReply = requireNonNull(hit.explanation()).signals().getOrDefault("answer", 0.0);
        return similar || sharesWords || fromReply >= SPELT_OUT;
    }

    private int linesOf(int tokens, int least) {
        return Math.min(Limits.PAGE, Math.max(least, query.maxTokens() / tokens));
    }

    private List<Row> latest(Clause clause, int limit) {
        return stores.views().of(RowKind.MEMORY).page(clause, LATEST_FIRST, new Paging(limit, 0));
    }

    private List<MemoryView> show(List<Row> rows) {
        return List.copyOf(memories.toViews(rows).values());
    }
}
