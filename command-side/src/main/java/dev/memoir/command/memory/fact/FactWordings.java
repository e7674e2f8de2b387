package dev.memoir.command.memory.fact;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.runtime.vault.MemoryHashes;
import dev.memoir.common.text.NormalizedText;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** Finds the facts that were drawn in the same words, for the same agent and user. */
@Component
public record FactWordings(MemoryRepository memories, MemoryHashes hashes) {

    public void add(String tenant, String stream, MemoryState fact) {
        hashes.add(hashOf(tenant, fact), stream);
    }

    /** They may have been deleted, moved or rewritten since, and may have the words in another order. */
    public List<LoadedMemory> like(String tenant, MemoryState fact) {
        return hashes.find(hashOf(tenant, fact)).stream()
                .flatMap(stream -> memories.findByStream(stream).or(() -> memories.findUnlessErased(stream)).stream())
                .toList();
    }

    private String hashOf(String tenant, MemoryState fact) {
        List<String> parts = new ArrayList<>(List.of(
                "fact",
                tenant,
                requireNonNullElse(fact.traits().agent(), ""),
                requireNonNullElse(fact.text().userId(), "")));
        parts.addAll(NormalizedText.of(fact.text().content()).bag());
        return hashes.of(parts);
    }
}
