package dev.memoir.command.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.vault.MemoryHashes;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Archives a memory because a caller has put another in its place, by {@code supersedes} or by {@code key}. */
@Component
public record Superseding(
        MemoryRepository memories, DerivedMemories derivedMemories, MemoryHashes hashes, InstantSource clock) {

    /** A memory that names no agent or no user may replace, or be replaced by, one that does. */
    void supersede(LoadedMemory older, MemoryState newer) {
        if (differ(older.traits().agent(), newer.traits().agent())
                || differ(older.text().userId(), newer.text().userId())) {
            throw new Refusal.Invalid("supersedes", "supersedes names a memory of another agent or another user");
        }
        if (older.traits().tier() != Tier.ARCHIVED || older.mergedInto() != null) {
            archive(older, newer);
        }
    }

    /**
     * Keeps one memory live for a key: the one that occurred last. Call it before writing a version.
     *
     * @return the version to write, which is superseded already if a later memory has its key
     */
    public MemoryState settleKey(String tenant, String stream, MemoryState state) {
        return settleKey(tenant, stream, state, false);
    }

    /** @param chosen whether a caller is bringing this memory back from the archive, which makes it the live one */
    MemoryState settleKey(String tenant, String stream, MemoryState state, boolean chosen) {
        if (!competes(state)) {
            return state;
        }
        String slot = slotOf(tenant, state);
        Optional<LoadedMemory> holder = hashes.find(slot).stream()
                .filter(other -> !other.equals(stream))
                .flatMap(other -> memories.findByStream(other).stream())
                .filter(other ->
                        competes(other.state()) && slotOf(tenant, other.state()).equals(slot))
                .findFirst();
        if (holder.isPresent()
                && !chosen
                && holder.get().traits().occurredAt().isAfter(state.traits().occurredAt())) {
            return state.supersededBy(holder.get().text().id());
        }
        hashes.replace(slot, stream);
        holder.ifPresent(older -> archive(older, state));
        return holder.isEmpty() || state.text().supersedes() != null
                ? state
                : state.withText(state.text().withSupersedes(holder.get().text().id()));
    }

    private void archive(LoadedMemory older, MemoryState newer) {
        memories.revise(older, older.state().supersededBy(newer.text().id()));
        derivedMemories.onChange(SourceChange.EDITED, List.of(older));
    }

    private boolean competes(MemoryState state) {
        return state.text().key() != null
                && state.traits().tier() != Tier.ARCHIVED
                && !state.traits().expiredAt(clock.instant());
    }

    private String slotOf(String tenant, MemoryState state) {
        return hashes.of(List.of(
                "key",
                tenant,
                requireNonNullElse(state.traits().agent(), ""),
                requireNonNullElse(state.text().userId(), ""),
                requireNonNull(state.text().key())));
    }

    private static boolean differ(@Nullable String one, @Nullable String other) {
        return one != null && other != null && !one.equals(other);
    }
}
