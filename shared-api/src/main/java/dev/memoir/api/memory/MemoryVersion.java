package dev.memoir.api.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import org.jspecify.annotations.Nullable;

/** An event that carries a whole version of a memory. */
public interface MemoryVersion extends Event {

    long version();

    MemoryTraits traits();

    Sealed<MemoryText> text();

    /** The stream of the memory's agent, or else its tenant. Each scope has one tiering saga. */
    default String scope() {
        return requireNonNullElse(traits().agent(), tenant());
    }

    /** The stream of the collection that the memory was put in. */
    default @Nullable String collection() {
        return traits().collection();
    }
}
