package dev.memoir.api.memory;

/** A memory's stream, at the version that somebody saw. */
public record MemoryAt(String stream, long version) {}
