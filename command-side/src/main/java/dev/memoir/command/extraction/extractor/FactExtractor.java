package dev.memoir.command.extraction.extractor;

import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.api.memory.MemoryType;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proposes facts for some messages of one conversation. It stores nothing, and is safe for concurrent use. */
public interface FactExtractor {

    /** The most messages that one call is given. */
    int MAX_MESSAGES = 20;

    /** @throws IOException if it has no usable answer. The message completes "the LLM ...", and quotes no text */
    Proposal extract(Input input) throws IOException;

    /**
     * What an extractor sees.
     *
     * @param messages the new messages, oldest first
     * @param earlierTurns the last few messages before them, oldest first
     * @param knownFacts the facts about the same user that are nearest in meaning
     * @param instructions the agent's and the request's own words on what to keep
     */
    record Input(
            List<Turn> messages,
            List<Turn> earlierTurns,
            List<KnownFact> knownFacts,
            @Nullable String instructions) {}

    /** A message, by its memory's id. Its time has the speaker's offset, and so gives their "today". */
    record Turn(String id, boolean byPerson, String speaker, OffsetDateTime occurredAt, String content) {}

    /** A stored fact, by its memory's id. */
    record KnownFact(String id, OffsetDateTime occurredAt, String content) {}

    /**
     * A fact that is grounded in its sources.
     *
     * @param sources ids of turns of the input, oldest first. At least one is a new message by a person
     * @param supersedes ids of known facts that this one makes untrue
     */
    record ProposedFact(String content, MemoryType type, List<String> sources, List<String> supersedes) {}

    /** @param refused one reason for each fact that the extractor's own checks turned down */
    record Proposal(List<ProposedFact> facts, List<RefusalReason> refused) {}
}
