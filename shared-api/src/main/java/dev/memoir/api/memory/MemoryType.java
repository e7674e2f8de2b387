package dev.memoir.api.memory;

public enum MemoryType {
    EPISODIC,
    SEMANTIC,
    PROCEDURAL,
    IDENTITY
}
