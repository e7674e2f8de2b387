package dev.memoir.api.extraction;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryType;
import java.util.List;

/**
 * A fact that an extractor proposed.
 *
 * @param sources the messages that state it together, at the versions that the extractor read
 * @param supersedes the facts that it makes untrue, at the versions that the extractor read
 */
public record FactDraft(String content, MemoryType type, List<MemoryAt> sources, List<MemoryAt> supersedes) {}
