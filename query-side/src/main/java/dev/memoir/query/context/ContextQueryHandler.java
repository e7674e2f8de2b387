package dev.memoir.query.context;

import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.recall.HitFinder;
import dev.memoir.query.recall.passages.PassageFinder;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.tiering.MemoryAccessRecorder;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/**
 * Fills a context in the order of need: the last turns, what a caller has marked as lasting, what bears on the query, and
 * then facts. Each has a share of the budget, and what one leaves goes to the next.
 */
@Component
record ContextQueryHandler(
        ReadModels readModels,
        HitFinder finder,
        Embedder embedder,
        FactProfiles profiles,
        MemoryAccessRecorder accesses) {

    /** In tokens. */
    private static final int FEW_SENTENCES = 60;
    /** How many facts may fail to fit into the end of the budget before the rest go untried. */
    private static final int TRIES_FOR_LAST_LINE = 8;

    private static final int FACTS_PER_READ = 10;

    /** In characters. Finding the passages that answer a longer one can take seconds. */
    private static final int LONG_QUESTION = 2 * Limits.KB;

    @QueryHandler
    BuildContext.PromptContext handle(BuildContext query) {
        Generation stores = readModels.current();
        ReadTime readTime = ReadTime.of(query.filter().asOf(), readModels.now());
        Views views = stores.views();
        views.requireCurrentLayout();
        VisibleMemories memories = new VisibleMemories(query.caller(), views, readTime);
        String question = query.query() == null || query.query().isBlank() ? null : query.query();
        if (question != null && question.length() > LONG_QUESTION) {
            ReplyMeter.current().markHeavy();
        }
        PassageFinder passages = new PassageFinder(question, embedder);
        ContextCandidates candidates = new ContextCandidates(query, stores, readTime, memories);
        ContextDraft draft = new ContextDraft(query.maxTokens(), passages);

        List<MemoryView> turns = candidates.lastTurns();
        List<MemoryView> relevant =
                question == null ? List.of() : candidates.relevantTo(question, passages.words(), finder);
        long budget = query.maxTokens();
        // A line has room for a few sentences even in a small context, and for more in a large one.
        long longLine = Math.max(FEW_SENTENCES, budget / 5);

        int turnsShown = fill(draft, ContextDraft.Part.RECENT, turns, draft.left() * 2 / 5, longLine, true);
        fill(
                draft,
                ContextDraft.Part.KNOWN,
                candidates.marked(),
                relevant.isEmpty() ? draft.left() : draft.left() / 2,
                longLine,
                false);
        KnownFacts facts = new KnownFacts(candidates.facts(), profiles);
        fill(
                draft,
                ContextDraft.Part.RELEVANT,
                relevant,
                Math.max(Math.min(draft.left(), longLine + 20), draft.left() * 3 / 5),
                Math.max(longLine + 20, budget * 2 / 5),
                false);
        fillWithFacts(draft, facts, memories, longLine);
        fill(draft, ContextDraft.Part.RELEVANT, relevant, draft.left(), budget, false);
        fill(draft, ContextDraft.Part.RECENT, turns.subList(turnsShown, turns.size()), draft.left(), longLine, true);

        draft.lengthenPassages(ContextDraft.Part.RELEVANT);

        BuildContext.PromptContext context = draft.finish();
        if (!readTime.past()) {
            accesses.record(
                    query.caller(),
                    context.memories().stream().map(memories::keyOf).toList());
        }
        return context;
    }

    private static void fillWithFacts(ContextDraft draft, KnownFacts facts, VisibleMemories memories, long longLine) {
        int misses = 0;
        for (List<Row> rows = facts.next(FACTS_PER_READ); !rows.isEmpty(); rows = facts.next(FACTS_PER_READ)) {
            for (MemoryView view : memories.toViews(rows).values()) {
                if (!draft.add(ContextDraft.Part.KNOWN, view, longLine) && draft.left() < FEW_SENTENCES) {
                    misses++;
                }
                if (draft.isFull() || misses == TRIES_FOR_LAST_LINE) {
                    return;
                }
            }
        }
    }

    /**
     * Adds memories in order within a share of the budget, and returns how many it added.
     *
     * @param withoutGaps whether to stop at the first that does not fit
     */
    private static int fill(
            ContextDraft draft,
            ContextDraft.Part part,
            List<MemoryView> memories,
            long share,
            long longLine,
            boolean withoutGaps) {
        long reserved = draft.left() - share;
        int added = 0;
        for (MemoryView memory : memories) {
            if (draft.add(part, memory, Math.min(longLine, draft.left() - reserved))) {
                added++;
            } else if (withoutGaps) {
                break;
            }
        }
        return added;
    }
}
