package dev.memoir.query.memory;

import dev.memoir.api.compaction.MergeBoundary;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.common.text.NormalizedText;
import dev.memoir.query.port.store.Term;
import java.util.List;
import java.util.OptionalLong;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * A sort key under which duplicates are equal, and memories that share many words tend to be near each other. From its
 * highest bits down it holds: whether the memory is large, a hash of its sides of the {@link MergeBoundary boundaries}, three
 * min-hashes of its words, and a hash of all its words.
 */
public final class CompactionSortKey {
    /** The keys of large memories begin here, so that they can be read a few at a time. */
    public static final long LARGE = 1L << 62;

    /** How many low bits to drop to compare only the boundary hash, then one to three min-hashes too, then all. */
    public static final List<Integer> PREFIXES = List.of(42, 35, 28, 21, 0);

    private static final int LARGE_BYTES = 4096;
    private static final int SIDE_BITS = 20;
    private static final int MIN_HASHES = 3;
    private static final int MIN_HASH_BITS = 7;
    private static final int BAG_BITS = 21;

    /** Shorter words are mostly those that all texts share. */
    private static final int SIGNIFICANT_LENGTH = 4;

    private CompactionSortKey() {}

    /** Empty for a memory that compaction may not touch. */
    static OptionalLong of(MemoryView memory, long bytes) {
        if (memory.collectionId() == null
                || memory.tier() == Tier.ARCHIVED
                || memory.pinned()
                || memory.role() != null
                || memory.key() != null
                || memory.origin() == Origin.EXTRACTED
                || memory.type() == MemoryType.IDENTITY) {
            return OptionalLong.empty();
        }
        List<String> bag = NormalizedText.of(memory.content()).bag();
        List<BytesRef> significant = bag.stream()
                .filter(word -> word.length() >= SIGNIFICANT_LENGTH)
                .map(BytesRef::new)
                .toList();
        long key = append(bytes > LARGE_BYTES ? 1 : 0, hashOf(MergeBoundary.valuesOf(memory)), SIDE_BITS);
        for (int seed = 0; seed < MIN_HASHES; seed++) {
            key = append(key, minHash(significant, seed), MIN_HASH_BITS);
        }
        // The greatest key would leave no cursor after it.
        return OptionalLong.of(Math.min(append(key, hashOf(bag), BAG_BITS), Window.END - 2));
    }

    private static int minHash(List<BytesRef> words, int seed) {
        return words.stream()
                .mapToInt(word -> StringHelper.murmurhash3_x86_32(word, seed))
                .min()
                .orElse(0);
    }

    private static long hashOf(List<String> parts) {
        return Term.of(parts.toArray(String[]::new)).number();
    }

    private static long append(long key, long hash, int bits) {
        return (key << bits) | (hash & ((1L << bits) - 1));
    }
}
