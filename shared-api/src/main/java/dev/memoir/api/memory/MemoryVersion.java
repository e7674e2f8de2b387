package dev.memoir.api.memory;

import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;

/** An event that carries a whole version of a memory. */
public interface MemoryVersion extends Event {

    long version();

    MemoryTraits traits();

    Sealed<MemoryText> text();
}
