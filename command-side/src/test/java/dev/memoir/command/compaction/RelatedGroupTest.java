package dev.memoir.command.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.compaction.Window.Candidate;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RelatedGroupTest {
    @Test
    void aSharedNeighbourDoesNotChainTwoMemories() {
        List<Candidate> chain = List.of(candidate("middle", 1, 2), candidate("left", 0), candidate("right", 0));

        assertThat(RelatedGroup.among(chain, Set.of())).containsExactly(chain.subList(0, 2));
    }

    @Test
    void aSummaryStaysShort() {
        String half = "x".repeat(450);
        List<Candidate> all = List.of(candidate(half, 1, 2), candidate(half, 0, 2), candidate(half, 0, 1));

        assertThat(RelatedGroup.among(all, Set.of())).containsExactly(all.subList(0, 2));
    }

    private static Candidate candidate(String content, Integer... close) {
        String id = Ids.memory();
        MemoryTraits traits = new MemoryTraits(
                null, null, MemoryType.SEMANTIC, Tier.HOT, 1, false, Instant.EPOCH, Instant.EPOCH, null);
        MemoryText text = new MemoryText(
                id, null, null, content, List.of(), JsonText.EMPTY_OBJECT, null, null, null, null, List.of());
        return new Candidate(id, MemoryView.of(1, Instant.EPOCH, traits, text), List.of(close));
    }
}
