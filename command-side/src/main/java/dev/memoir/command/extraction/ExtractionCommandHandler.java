package dev.memoir.command.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.extraction.AdvanceExtractions;
import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.ExtractionTicket;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.api.extraction.FailExtraction;
import dev.memoir.api.extraction.RequestExtraction;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Queues, advances and ends extraction jobs. */
@Component
record ExtractionCommandHandler(
        ExtractionJobRepository jobs,
        ExtractionQueue queue,
        FactWriter facts,
        ConversationHistory history,
        AgentDirectory agents,
        ContentKeyStore keys,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    ExtractionTicket handle(RequestExtraction command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(
                () -> request(command.caller(), command.request()), (job, version) -> ExtractionTicket.of(job));
    }

    @CommandHandler
    Tally handle(AdvanceExtractions command) {
        int advanced = 0;
        for (AdvanceExtractions.Step step : command.steps()) {
            Aggregate<ExtractionJob> job = jobs.load(step.job());
            if (job.invoke(root -> root.awaits(step))) {
                advance(job, step);
                advanced++;
            }
        }
        return new Tally(advanced);
    }

    @CommandHandler
    Tally handle(FailExtraction command) {
        jobs.load(command.job()).execute(job -> job.fail(command.cause(), clock.instant()));
        queue.remove(command.job());
        return new Tally(1);
    }

    private VersionedResult<ExtractionTicket> request(Caller caller, ExtractionRequest named) {
        Optional<Caller.BoundAgent> agent = agents.meant(caller, named.agentId());
        ExtractionRequest request = new ExtractionRequest(
                agent.map(Caller.BoundAgent::id).orElse(null),
                caller.userMeant(named.userId()),
                named.conversationId(),
                named.instructions());
        String job =
                queue.add(caller.tenant(), agent.map(Caller.BoundAgent::stream).orElse(null), request, List.of());
        return new VersionedResult<>(job, 1, ExtractionTicket.of(job));
    }

    private void advance(Aggregate<ExtractionJob> job, AdvanceExtractions.Step step) {
        ExtractionEvent.ExtractionRequested request = jobs.requestOf(step.job());
        boolean again = request.messages().isEmpty();
        if (again) {
            history.noteFactsWanted(step.messages());
        }
        FactWriter.Result result = facts.write(request.tenant(), step, again);
        Sealed<FactChanges> changes = result.changes().equals(FactChanges.NONE)
                ? null
                : keys.find(request.request().key())
                        .map(key -> key.seal(result.changes()))
                        .orElse(null);
        job.execute(root -> root.advance(step, result.refused(), changes, clock.instant()));
        if (step.last()) {
            queue.remove(step.job());
        }
    }
}
