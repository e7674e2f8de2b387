package dev.memoir.api.memory;

/**
 * Why a version is archived: a compaction job merged it into another memory.
 *
 * @param into the stream of the summary, or of the duplicate that survived
 */
public record Absorption(String job, String into) {}
