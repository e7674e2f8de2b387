package dev.memoir.command.extraction;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.extraction.AdvanceExtractions;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.api.extraction.FactDraft;
import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Limits;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.memory.derived.Sources;
import dev.memoir.command.memory.fact.FactPolicy;
import dev.memoir.command.memory.fact.FactScope;
import dev.memoir.command.memory.fact.FactStatementListener;
import dev.memoir.command.memory.fact.FactStatementTable;
import dev.memoir.command.memory.fact.FactVerdicts;
import dev.memoir.command.memory.fact.FactWordings;
import dev.memoir.command.memory.fact.Statements;
import dev.memoir.common.text.NormalizedText;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Stores the facts of one step. A fact that is known already gains a source, and is not stored twice. */
@Component
record FactWriter(
        MemoryRepository memories,
        DerivedMemories derivedMemories,
        FactPolicy policy,
        FactWordings wordings,
        FactStatementTable table,
        InstantSource clock) {

    record Result(FactChanges changes, List<RefusalReason> refused) {}

    /** @param again whether the step's messages were read before, so that these facts replace the ones they gave then */
    Result write(String tenant, AdvanceExtractions.Step step, boolean again) {
        // Where the built-in extractor stands in, what an LLM drew earlier is the better result.
        boolean replacing = again && step.llmFailure() == null;
        Map<String, List<String>> earlierFacts = new LinkedHashMap<>();
        if (again) {
            step.messages()
                    .forEach(message -> earlierFacts.put(message, new ArrayList<>(table.factsEndingAt(message))));
        }
        FactChanges changes = FactChanges.NONE;
        List<RefusalReason> refused = new ArrayList<>(step.refused());
        for (FactDraft draft : step.facts()) {
            List<LoadedMemory> sources = unchanged(draft.sources());
            String last = draft.sources().get(draft.sources().size() - 1).stream();
            List<String> earlier = earlierFacts.getOrDefault(last, new ArrayList<>());
            if (sources.size() < draft.sources().size()) {
                refused.add(RefusalReason.SOURCE_CHANGED);
            } else if (replacing || earlier.isEmpty()) {
                changes = changes.plus(write(tenant, draft, sources, step.extractor(), earlier::remove));
            }
        }
        if (replacing) {
            earlierFacts.forEach(this::withdraw);
        }
        return new Result(changes, refused);
    }

    /** @param drawnAgain is told the stream of a fact that the same message has given before */
    private FactChanges write(
            String tenant,
            FactDraft draft,
            List<LoadedMemory> sources,
            Extractor extractor,
            Consumer<String> drawnAgain) {
        List<String> statement = sources.stream().map(LoadedMemory::stream).toList();
        Instant now = clock.instant();
        String stream = Ids.memory();
        MemoryState fresh = new Statements(List.of(sources))
                .newFact(stream, draft.content(), draft.type(), Provenance.of(extractor), now);
        List<LoadedMemory> alike = wordings.like(tenant, fresh);

        // Even a fact that a caller has since deleted or rewritten is not drawn from the same message again.
        List<String> given = table.factsEndingAt(statement.get(statement.size() - 1));
        Optional<String> givenBefore =
                alike.stream().map(LoadedMemory::stream).filter(given::contains).findFirst();
        if (givenBefore.isPresent()) {
            drawnAgain.accept(givenBefore.get());
            return FactChanges.NONE;
        }

        List<LoadedMemory> older = unchanged(draft.supersedes()).stream()
                .filter(fact -> FactVerdicts.maySupersede(fresh, fact.state()) && !saysTheSame(fact.state(), fresh))
                .toList();
        Optional<LoadedMemory> same =
                alike.stream().filter(fact -> takesSource(fact, fresh)).max(Comparator.comparing(this::isLive));
        String id = same.map(fact -> fact.text().id()).orElse(stream);
        boolean created = same.filter(this::isLive).isEmpty();
        table.add(same.map(LoadedMemory::stream).orElse(stream), statement);
        if (same.isEmpty()) {
            memories.add(tenant, stream, replacing(older, fresh), now);
            wordings.add(tenant, stream, fresh);
        } else if (created) {
            // All of its earlier sources are gone. Bringing it back keeps one fact if they are restored too.
            memories.restore(
                    same.get(), replacing(older, policy.restorable(same.get()).orElseThrow()));
        } else {
            MemoryState reinforced =
                    replacing(older, policy.restated(same.get(), List.of()).orElseThrow());
            if (!reinforced.equals(same.get().state())) {
                memories.revise(same.get(), reinforced);
            }
        }
        older.forEach(fact -> memories.revise(fact, fact.state().supersededBy(id)));
        return new FactChanges(
                created ? List.of(id) : List.of(), created ? List.of() : List.of(id), new Sources(older).ids());
    }

    /** Takes a message away from the facts that it gave before. Those that a caller has acted on keep it. */
    private void withdraw(String message, List<String> facts) {
        List<String> replaced = facts.stream()
                .filter(fact -> !table.isForgotten(fact))
                .filter(fact -> memories.findUnlessErased(fact)
                        .filter(found ->
                                found.state().isEditedFact() || found.traits().pinned())
                        .isEmpty())
                .toList();
        if (!replaced.isEmpty()) {
            memories.findByStream(message).ifPresent(source -> {
                replaced.forEach(fact -> table.remove(fact, message));
                derivedMemories.onChange(SourceChange.EDITED, List.of(source));
            });
        }
    }

    /** A fact that was archived, or that a caller deleted, takes no new source: saying it again makes a new fact. */
    private boolean takesSource(LoadedMemory fact, MemoryState fresh) {
        return fact.traits().tier() != Tier.ARCHIVED
                && FactScope.of(fact.state()).equals(FactScope.of(fresh))
                && saysTheSame(fact.state(), fresh)
                && (isLive(fact) || !(fact.state().isEditedFact() || table.isForgotten(fact.stream())));
    }

    private boolean isLive(LoadedMemory fact) {
        return memories.findByStream(fact.stream()).isPresent();
    }

    private static boolean saysTheSame(MemoryState one, MemoryState other) {
        return NormalizedText.of(one.text().content())
                .saysTheSameAs(NormalizedText.of(other.text().content()));
    }

    /** Those that are live, and still have the text, the role and the user that the extractor saw. */
    private List<LoadedMemory> unchanged(List<MemoryAt> seen) {
        return seen.stream()
                .distinct()
                .flatMap(at -> memories
                        .findByStream(at.stream())
                        .filter(found -> found.latest().version() == at.version()
                                || memories.stateAt(at)
                                        .filter(then -> !FactStatementListener.saysSomethingElse(then, found.state()))
                                        .isPresent())
                        .stream())
                .toList();
    }

    private static MemoryState replacing(List<LoadedMemory> older, MemoryState fact) {
        if (older.isEmpty()) {
            return fact;
        }
        Provenance provenance = requireNonNull(fact.text().provenance());
        List<String> replaced = Stream.concat(new Sources(older).ids().stream(), provenance.replaced().stream())
                .distinct()
                .limit(Limits.IDS)
                .toList();
        return fact.withText(fact.text()
                .with()
                .supersedes(replaced.get(0))
                .provenance(provenance.withReplaced(replaced))
                .build());
    }
}
