package dev.memoir.command.extraction;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.Role;
import dev.memoir.command.extraction.extractor.FactExtractor;
import dev.memoir.command.memory.aggregate.MemoryState;

/** A memory as a step has read it from the log, without the write lock. */
record CurrentMemory(MemoryAt at, MemoryState state) {

    MemoryText text() {
        return state.text();
    }

    boolean byPerson() {
        return text().role() == Role.USER;
    }

    FactExtractor.Turn asTurn() {
        String speaker = requireNonNullElse(text().speaker(), byPerson() ? "user" : "assistant");
        return new FactExtractor.Turn(at.stream(), byPerson(), speaker, state.stated(), text().content());
    }

    FactExtractor.KnownFact asKnownFact() {
        return new FactExtractor.KnownFact(at.stream(), state.stated(), text().content());
    }
}
