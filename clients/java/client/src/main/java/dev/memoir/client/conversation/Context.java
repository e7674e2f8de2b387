package dev.memoir.client.conversation;

import dev.memoir.client.memory.Memory;
import java.util.List;

/** The text for a system prompt, which is empty if nothing is known, and the memories that are in it. */
public record Context(String context, List<Memory> memories, long tokens) {}
