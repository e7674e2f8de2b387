package dev.memoir.command.extraction;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.agent.GetAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.api.extraction.FactDraft;
import dev.memoir.api.extraction.FindRelatedFacts;
import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.extraction.extractor.BuiltInFactExtractor;
import dev.memoir.command.extraction.extractor.FactExtractor;
import dev.memoir.command.extraction.extractor.LlmFactExtractor;
import dev.memoir.command.memory.fact.FactScope;
import dev.memoir.command.port.LanguageModel;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.common.text.Secrets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Shows some messages to the LLM, or to the built-in extractor if there is no LLM or it fails. It stores nothing. */
@Component
final class FactProposer {

    private static final Logger LOG = LoggerFactory.getLogger(FactProposer.class);

    /** After this many failures in a row, a job stops waiting for the LLM. */
    private static final int MAX_FAILED_CALLS = 3;

    private static final int EARLIER_TURNS = 4;
    private static final int KNOWN_FACTS = 20;

    /** @param llmFailure why the built-in extractor stood in, completing "the LLM ..." */
    record Outcome(
            Extractor extractor,
            List<FactDraft> facts,
            List<RefusalReason> refused,
            @Nullable String llmFailure) {}

    private final CurrentMemories memories;
    private final ConversationHistory history;
    private final SagaGateway gateway;
    private final BuiltInFactExtractor builtIn;
    private final @Nullable FactExtractor llm;

    FactProposer(
            CurrentMemories memories, ConversationHistory history, SagaGateway gateway, @Nullable LanguageModel model) {
        this.memories = memories;
        this.history = history;
        this.gateway = gateway;
        this.builtIn = new BuiltInFactExtractor(gateway);
        this.llm = model == null ? null : new LlmFactExtractor(model);
    }

    boolean usesLlm() {
        return llm != null;
    }

    /** @param batch messages of one conversation, oldest first */
    Outcome propose(
            Caller caller, CurrentMemories.Batch batch, @Nullable String instructions, ExtractionProgress progress) {
        List<CurrentMemory> current = batch.memories();
        Optional<CurrentMemory> person =
                current.stream().filter(CurrentMemory::byPerson).findFirst();
        if (person.isEmpty()) {
            return new Outcome(progress.extractor(), List.of(), List.of(), null);
        }
        FactScope scope = FactScope.of(person.get().state());
        List<CurrentMemory> messages = sameUser(current, scope);
        List<CurrentMemory> earlier =
                sameUser(memories.read(history.before(batch.streams().get(0), llm == null ? 1 : EARLIER_TURNS)), scope);

        String failure = progress.failedCalls() >= MAX_FAILED_CALLS ? progress.llmFailure() : null;
        if (llm != null && failure == null) {
            // The agent's instructions and the facts of the previous job come from the read stores.
            gateway.catchUp(caller);
            List<CurrentMemory> known = knownFacts(caller, messages, scope);
            String allInstructions = withAgents(caller, person.get().text().agentId(), instructions);
            try {
                return outcome(
                        Extractor.LLM,
                        llm.extract(input(messages, earlier, known, allInstructions)),
                        List.of(messages, earlier, known),
                        null);
            } catch (IOException e) {
                failure = e.getMessage();
                LOG.warn("The built-in extractor is used, because the LLM {}", failure);
            }
        }
        return outcome(
                Extractor.BUILTIN,
                builtIn.extract(input(messages, earlier, List.of(), null)),
                List.of(messages, earlier),
                failure);
    }

    /** A caller may have moved a message to another user since. That has queued a job of its own. */
    private static List<CurrentMemory> sameUser(List<CurrentMemory> messages, FactScope scope) {
        return messages.stream()
                .filter(message -> FactScope.of(message.state()).sharesUserWith(scope))
                .toList();
    }

    /** Leaves out what these very messages gave before, which the new facts are to replace. */
    private List<CurrentMemory> knownFacts(Caller caller, List<CurrentMemory> messages, FactScope scope) {
        List<String> statements = messages.stream()
                .filter(CurrentMemory::byPerson)
                .map(message -> message.text().content())
                .toList();
        Set<String> ids = messages.stream().map(message -> message.text().id()).collect(Collectors.toSet());
        List<String> related = gateway.ask(
                        new FindRelatedFacts(caller, scope.agent(), scope.userId(), statements, 2 * KNOWN_FACTS))
                .facts();
        return sameUser(memories.readBatch(related).memories(), scope).stream()
                .filter(fact -> Objects.equals(fact.state().traits().collection(), scope.collection()))
                .filter(fact -> !ids.containsAll(fact.text().sources()))
                .limit(KNOWN_FACTS)
                .toList();
    }

    private @Nullable String withAgents(Caller caller, @Nullable String agentId, @Nullable String instructions) {
        String agents;
        try {
            agents = agentId == null
                    ? null
                    : gateway.ask(new GetAgent(caller, agentId)).instructions();
        } catch (Refusal.NotFound deleted) {
            agents = null;
        }
        String all = Stream.of(agents, instructions).filter(Objects::nonNull).collect(Collectors.joining("\n\n"));
        return all.isBlank() ? null : all;
    }

    private static FactExtractor.Input input(
            List<CurrentMemory> messages,
            List<CurrentMemory> earlier,
            List<CurrentMemory> known,
            @Nullable String instructions) {
        return new FactExtractor.Input(
                messages.stream().map(CurrentMemory::asTurn).toList(),
                earlier.stream().map(CurrentMemory::asTurn).toList(),
                known.stream().map(CurrentMemory::asKnownFact).toList(),
                instructions);
    }

    /** Refuses secrets, whichever extractor proposed them, and names each memory at the version that was shown. */
    private static Outcome outcome(
            Extractor extractor,
            FactExtractor.Proposal proposal,
            List<List<CurrentMemory>> shown,
            @Nullable String llmFailure) {
        Map<String, MemoryAt> versions = new HashMap<>();
        shown.forEach(some -> some.forEach(memory -> versions.put(memory.at().stream(), memory.at())));
        Function<String, MemoryAt> version = stream -> requireNonNull(versions.get(stream));
        List<FactDraft> facts = new ArrayList<>();
        List<RefusalReason> refused = new ArrayList<>(proposal.refused());
        for (FactExtractor.ProposedFact fact : proposal.facts()) {
            if (Secrets.appearIn(fact.content())) {
                refused.add(RefusalReason.SECRET);
            } else {
                facts.add(new FactDraft(
                        fact.content(),
                        fact.type(),
                        fact.sources().stream().map(version).toList(),
                        fact.supersedes().stream().map(version).toList()));
            }
        }
        return new Outcome(extractor, facts, refused, llmFailure);
    }
}
