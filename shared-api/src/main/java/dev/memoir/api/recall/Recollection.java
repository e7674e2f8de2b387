package dev.memoir.api.recall;

import dev.memoir.api.memory.MemoryView;
import java.util.List;

/**
 * What a recall found, best first.
 *
 * @param coldSkipped how many cold memories the filter covered that were not searched
 */
public record Recollection(List<Hit> hits, long coldSkipped) {

    /**
     * @param similarity closeness in meaning, from 0 to 1 on a scale that all models share
     * @param score the fused value that orders the hits
     */
    public record Hit(MemoryView memory, double similarity, double score) {}
}
