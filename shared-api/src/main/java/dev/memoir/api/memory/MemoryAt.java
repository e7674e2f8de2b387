package dev.memoir.api.memory;

/** A memory's stream, and the version that a read or a saga saw. */
public record MemoryAt(String stream, long version) {}
