package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.recall.signals.Author;

/** Says what is embedded for a memory. */
public final class MemoryVectors {

    /** In characters. A turn between people is mostly on one subject, unless it is long. */
    private static final int LONG_TURN = 600;

    /** In characters. A longer message is a document, and its passages are enough. */
    private static final int LONGEST_BY_SENTENCE = 16_000;

    private MemoryVectors() {}

    /** An assistant writes most of a chat's text and is seldom the answer, so only people's sentences get vectors. */
    public static IndexEntry.TextToEmbed textOf(String contentKey, MemoryView memory) {
        int length = memory.content().length();
        boolean bySentence = switch (Author.of(memory.origin(), memory.role(), memory.speaker())) {
            case USER, NAMED_USER -> true;
            case OTHER -> memory.conversationId() != null && length >= LONG_TURN;
            case ASSISTANT -> false;
        };
        return new IndexEntry.TextToEmbed(contentKey, memory.content(), bySentence && length <= LONGEST_BY_SENTENCE);
    }
}
