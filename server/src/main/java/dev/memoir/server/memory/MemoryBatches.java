package dev.memoir.server.memory;

import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Cuts a long list of memories into batches for commands, so that none holds the write lock for long. */
public final class MemoryBatches {
    private static final int MAX_CHARACTERS = 2 * Limits.KB * Limits.KB;

    private MemoryBatches() {}

    /** @param list reads a page with a limit. It is asked for fewer if that many are too large for one reply */
    public static MemoryPage largestPage(IntFunction<MemoryPage> list) {
        for (int limit = Limits.BATCH; limit > 1; limit /= 4) {
            try {
                return list.apply(limit);
            } catch (Refusal.TooLarge tooMany) {
                // The next limit is smaller.
            }
        }
        return list.apply(1);
    }

    public static List<List<String>> idsOf(MemoryPage page) {
        List<List<String>> batches = new ArrayList<>();
        long characters = MAX_CHARACTERS;
        for (MemoryView memory : page.items()) {
            if (characters >= MAX_CHARACTERS) {
                batches.add(new ArrayList<>());
                characters = 0;
            }
            batches.get(batches.size() - 1).add(memory.id());
            characters += memory.content().length() + memory.metadata().text().length();
        }
        return batches;
    }
}
