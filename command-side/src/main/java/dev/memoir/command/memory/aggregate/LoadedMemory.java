package dev.memoir.command.memory.aggregate;

import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.Tier;
import dev.memoir.command.runtime.vault.ContentKey;
import org.axonframework.modelling.command.Aggregate;
import org.jspecify.annotations.Nullable;

/** A memory's aggregate, with its state at the time of loading and the content key that unsealed that state. */
public record LoadedMemory(Aggregate<Memory> aggregate, MemoryState state, ContentKey key) {

    public String stream() {
        return aggregate.identifierAsString();
    }

    public MemoryTraits traits() {
        return state.traits();
    }

    public MemoryText text() {
        return state.text();
    }

    /** The aggregate's newest version, which includes what the running command has changed since loading. */
    public MemoryVersion latest() {
        return aggregate.invoke(Memory::latest);
    }

    /** The stream of the memory that a compaction merged this one into, if any. */
    public @Nullable String mergedInto() {
        Absorption absorbed = traits().absorbed();
        return absorbed == null ? null : absorbed.into();
    }

    /** A write makes a memory hot, unless a user archived it. */
    public Tier tierAfterWrite() {
        return traits().tier() == Tier.ARCHIVED && mergedInto() == null ? Tier.ARCHIVED : Tier.HOT;
    }
}
