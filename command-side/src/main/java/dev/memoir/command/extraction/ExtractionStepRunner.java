package dev.memoir.command.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.compaction.JobFailure;
import dev.memoir.api.compaction.JobStatus;
import dev.memoir.api.extraction.AdvanceExtractions;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.FailExtraction;
import dev.memoir.api.extraction.FindStoredMessages;
import dev.memoir.api.extraction.MessageCursor;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.command.extraction.extractor.FactExtractor;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.common.port.Unsealer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** One step of a run: picks the next messages, has facts proposed for them, and sends those as one command. */
@Component
record ExtractionStepRunner(
        ExtractionQueue queue,
        ExtractionJobRepository jobs,
        FactProposer proposer,
        CurrentMemories memories,
        Unsealer unsealer,
        SagaGateway gateway)
        implements ExtractionSteps {

    /** The built-in extractor is quick, so short jobs that wait behind each other share a command up to this size. */
    private static final int MESSAGES_PER_COMMAND = 40;

    /** The messages for one step of one job. */
    private record Page(CurrentMemories.Batch messages, MessageCursor next, boolean last) {}

    @Override
    public boolean step(Caller caller, String run, boolean oneJob) {
        List<AdvanceExtractions.Step> steps = new ArrayList<>();
        int messages = 0;
        int mostJobs = oneJob || proposer.usesLlm() ? 1 : MESSAGES_PER_COMMAND;
        boolean full = false;
        for (String job : queue.waitingIn(run, mostJobs)) {
            AdvanceExtractions.Step step = nextStep(caller, job);
            steps.add(step);
            messages += step.messages().size();
            full = !step.last() || messages >= MESSAGES_PER_COMMAND || steps.size() == mostJobs;
            if (full) {
                break;
            }
        }
        if (!steps.isEmpty()) {
            gateway.send(new AdvanceExtractions(caller, steps));
        }
        return !full;
    }

    @Override
    public boolean hasWork(String run) {
        return !queue.waitingIn(run, 1).isEmpty();
    }

    @Override
    public void failFirstJob(Caller caller, String run, JobFailure cause) {
        queue.waitingIn(run, 1).forEach(job -> gateway.send(new FailExtraction(caller, job, cause)));
    }

    private AdvanceExtractions.Step nextStep(Caller caller, String job) {
        ExtractionEvent.ExtractionRequested requested = jobs.requestOf(job);
        ExtractionProgress progress = jobs.progressOf(job);
        Optional<ExtractionRequest> request = unsealer.open(requested.request(), ExtractionRequest.class);
        Page page;
        if (progress.status() == JobStatus.PENDING && proposer.usesLlm()) {
            // A step with no messages shows the job as processing while the LLM answers.
            page = new Page(CurrentMemories.Batch.EMPTY, progress.cursor(), false);
        } else if (requested.messages().isEmpty()) {
            page = request.map(wanted -> storedMessages(caller, wanted, requested.at(), progress.cursor()))
                    .orElseGet(() -> new Page(CurrentMemories.Batch.EMPTY, progress.cursor(), true));
        } else {
            int from = (int) progress.processed();
            int to = Math.min(requested.messages().size(), from + FactExtractor.MAX_MESSAGES);
            CurrentMemories.Batch batch =
                    memories.readBatch(requested.messages().subList(from, to));
            page = new Page(
                    batch,
                    progress.cursor(),
                    from + batch.streams().size() == requested.messages().size());
        }
        FactProposer.Outcome outcome = proposer.propose(
                caller,
                page.messages(),
                request.map(ExtractionRequest::instructions).orElse(null),
                progress);
        return new AdvanceExtractions.Step(
                job,
                progress.steps(),
                page.messages().streams(),
                page.next(),
                page.last(),
                outcome.extractor(),
                outcome.facts(),
                outcome.refused(),
                outcome.llmFailure());
    }

    private Page storedMessages(Caller caller, ExtractionRequest request, Instant upTo, MessageCursor from) {
        MemoryFilter filter = MemoryFilter.NONE
                .with()
                .agentId(request.agentId())
                .userId(request.userId())
                .conversationId(request.conversationId())
                .build();
        gateway.catchUp(caller);
        FindStoredMessages.Found found =
                gateway.ask(new FindStoredMessages(caller, filter, upTo, from, FactExtractor.MAX_MESSAGES));
        return new Page(
                new CurrentMemories.Batch(found.messages(), memories.read(found.messages())),
                found.next(),
                found.messages().isEmpty());
    }
}
