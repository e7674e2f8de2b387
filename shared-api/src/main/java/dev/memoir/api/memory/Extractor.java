package dev.memoir.api.memory;

/** What drew a fact from messages. */
public enum Extractor {
    BUILTIN,
    LLM
}
