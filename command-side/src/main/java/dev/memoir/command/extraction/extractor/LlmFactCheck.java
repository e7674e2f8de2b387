package dev.memoir.command.extraction.extractor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.command.extraction.extractor.FactExtractor.Proposal;
import dev.memoir.command.extraction.extractor.FactExtractor.ProposedFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.extraction.extractor.LlmAnswer.Claim;
import dev.memoir.command.grounding.ContentWords;
import dev.memoir.command.grounding.Grounding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which of an LLM's claims become facts, from what it was shown. */
record LlmFactCheck(ShownInput shown) {
    private static final int MAX_FACT_LENGTH = 500;
    private static final double REAL_SOURCE_SHARE = 0.75;

    Proposal review(List<Claim> claims) {
        Set<String> stated = claims.stream().map(Claim::content).collect(Collectors.toSet());
        List<ProposedFact> facts = new ArrayList<>();
        List<RefusalReason> refused = new ArrayList<>();
        int maxFacts = LlmAnswer.maxFacts(shown);
        for (Claim claim :
                claims.stream().distinct().map(this::withItsRealSource).toList()) {
            Optional<RefusalReason> reason =
                    facts.size() < maxFacts ? refusal(claim) : Optional.of(RefusalReason.MALFORMED);
            reason.ifPresentOrElse(refused::add, () -> facts.add(accept(withoutIdleSources(claim), stated)));
        }
        return new Proposal(facts.stream().distinct().toList(), List.copyOf(refused));
    }

    private Optional<RefusalReason> refusal(Claim claim) {
        String content = claim.content();
        if (content.length() > MAX_FACT_LENGTH
                || ContentWords.stems(content).isEmpty()
                || !UTF_8.newEncoder().canEncode(content)) {
            return Optional.of(RefusalReason.MALFORMED);
        }
        if (claim.sources().isEmpty() || !shown.turns().keySet().containsAll(claim.sources())) {
            return Optional.of(RefusalReason.UNKNOWN_SOURCE);
        }
        List<Turn> sources = turns(claim.sources());
        if (turns(claim.sources().stream().filter(ShownInput::isNew).toList()).stream()
                .noneMatch(Turn::byPerson)) {
            return Optional.of(RefusalReason.NOT_BY_A_PERSON);
        }
        if (content.startsWith("The assistant ") && claim.type() != MemoryType.PROCEDURAL) {
            return Optional.of(RefusalReason.NOT_BY_A_PERSON);
        }
        List<Grounding.Source> texts = sources.stream()
                .map(turn -> new Grounding.Source(turn.speaker(), turn.occurredAt(), turn.content()))
                .toList();
        return FactAuthorship.refusal(content, sources, shown)
                .or(() -> Grounding.holds(texts, content) ? Optional.empty() : Optional.of(RefusalReason.UNGROUNDED));
    }

    /** A small model often cites a neighbour of the right message. That one is known by having nearly all the fact's words. */
    private Claim withItsRealSource(Claim claim) {
        if (refusal(claim)
                .filter(reason -> reason == RefusalReason.UNGROUNDED || reason == RefusalReason.NOT_BY_A_PERSON)
                .isEmpty()) {
            return claim;
        }
        return shown.turns().entrySet().stream()
                .filter(turn -> FactAuthorship.shareToldIn(turn.getValue(), claim.content()) >= REAL_SOURCE_SHARE)
                .map(turn -> new Claim(claim.content(), claim.type(), List.of(turn.getKey()), claim.replaces()))
                .filter(corrected -> refusal(corrected).isEmpty())
                .findFirst()
                .orElse(claim);
    }

    /** A small model cites a whole run of messages. Those that share no word with the fact go, if it holds without them. */
    private Claim withoutIdleSources(Claim claim) {
        Set<String> stems = ContentWords.stems(claim.content());
        List<String> bearing = claim.sources().stream()
                .filter(alias -> turns(List.of(alias)).stream()
                        .anyMatch(turn -> !Collections.disjoint(ContentWords.stems(turn.content()), stems)))
                .toList();
        Claim narrowed = new Claim(claim.content(), claim.type(), bearing, claim.replaces());
        return refusal(narrowed).isEmpty() ? narrowed : claim;
    }

    private ProposedFact accept(Claim claim, Set<String> stated) {
        List<Turn> sources = turns(claim.sources());
        List<String> superseded = shown.facts().entrySet().stream()
                .filter(known -> claim.replaces().contains(known.getKey()))
                .map(Map.Entry::getValue)
                .filter(old ->
                        !stated.contains(old.content()) && SupersessionCheck.allows(old, claim.content(), sources))
                .map(FactExtractor.KnownFact::id)
                .toList();
        return new ProposedFact(
                claim.content(), claim.type(), sources.stream().map(Turn::id).toList(), superseded);
    }

    /** Oldest first. */
    private List<Turn> turns(List<String> aliases) {
        return shown.turns().entrySet().stream()
                .filter(turn -> aliases.contains(turn.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
