package dev.memoir.command.compaction;

import dev.memoir.api.agent.GetAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.AdvanceCompaction;
import dev.memoir.api.compaction.EndCompaction;
import dev.memoir.api.compaction.JobCounts;
import dev.memoir.api.compaction.JobState;
import dev.memoir.api.compaction.Merge;
import dev.memoir.api.compaction.ResumeCompaction;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.value.Ids;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.runtime.saga.SagaGateway;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** One step of a job: reads a window, decides what merges, and sends that as one command. */
@Component
record CompactionStepRunner(SagaGateway gateway, @Nullable LanguageModel llm) {

    /** @param unansweredCalls how many calls of the LLM have now failed in a row */
    record Outcome(boolean ended, int unansweredCalls) {}

    Outcome step(Caller caller, String job, int unansweredCalls) {
        JobState state = gateway.send(new ResumeCompaction(caller, job));
        if (state.status().ended()) {
            return new Outcome(true, unansweredCalls);
        }
        long cursor = state.cursor();
        LlmSummarizer summarizer = new LlmSummarizer(llm, agent -> instructionsOf(caller, agent), unansweredCalls);
        if (cursor != Window.END) {
            gateway.catchUp(caller);
            cursor = advance(caller, job, state, summarizer);
        }
        if (cursor == Window.END) {
            gateway.send(new EndCompaction(caller, job, null));
        }
        return new Outcome(cursor == Window.END, summarizer.unansweredCalls());
    }

    private long advance(Caller caller, String job, JobState state, LlmSummarizer summarizer) {
        Window window = gateway.ask(
                MergePlan.query(caller, state.collection(), state.strategy(), state.requestedAt(), state.cursor()));
        MergePlan plan = MergePlan.of(window);
        // If the window holds only part of a large set with the same words, it is read again after the merge, so that
        // the survivors meet the rest of that set.
        boolean again = window.crowded() && !plan.duplicates().isEmpty();
        List<Merge.Duplicates> duplicates = plan.duplicates().stream()
                .map(group -> new Merge.Duplicates(sourcesOf(group)))
                .toList();
        List<Merge.Summary> related = new ArrayList<>();
        for (List<Window.Candidate> group : again ? List.<List<Window.Candidate>>of() : plan.related()) {
            String rewritten = summarizer
                    .rewrite(group.stream().map(Window.Candidate::memory).toList())
                    .orElse(null);
            related.add(new Merge.Summary(Ids.memory(), sourcesOf(group), rewritten, llm != null));
        }
        long processed = again
                ? plan.duplicates().stream()
                        .mapToLong(group -> group.size() - 1L)
                        .sum()
                : window.candidates().size();
        long next = again ? Math.max(0, state.cursor()) : window.next();
        AdvanceCompaction.Made made = gateway.send(new AdvanceCompaction(
                caller,
                job,
                state.cursor(),
                next,
                duplicates,
                related,
                JobCounts.NONE.withTotal(window.total()).withProcessed(processed)));
        // The step ends only once the merges are indexed and the summaries have their vectors.
        gateway.ask(new AwaitVisible(caller, made.memoryIds()));
        return next;
    }

    private Optional<String> instructionsOf(Caller caller, String agentId) {
        try {
            return Optional.ofNullable(
                    gateway.ask(new GetAgent(caller, agentId)).instructions());
        } catch (Refusal.NotFound deleted) {
            return Optional.empty();
        }
    }

    private static List<Merge.Source> sourcesOf(List<Window.Candidate> group) {
        return group.stream()
                .map(each -> new Merge.Source(
                        new MemoryAt(each.stream(), each.memory().version()),
                        each.memory().tier()))
                .toList();
    }
}
