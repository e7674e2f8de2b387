package dev.memoir.server.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.refusal.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryBatchesTest {
    @Test
    void aListThatIsTooLargeIsAskedForAgainWithFewer() {
        List<Integer> limits = new ArrayList<>();

        MemoryBatches.largestPage(limit -> {
            limits.add(limit);
            if (limit > 10) {
                throw new Refusal.TooLarge(null, "Too many");
            }
            return new MemoryPage(List.of(), 0, false);
        });

        assertThat(limits).containsExactly(100, 25, 6);
    }
}
